// What can be said of a scenario before any reading.
import { lossOf } from '#internal/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { startOf } from '../blocks/bounds.js';
import { last } from '../support/sequences.js';
import type { Warning } from '../warnings.js';
import { mastsOf, phaseGroupsOf, surveyLimitM } from './masts.js';
import type { Problem } from './problem.js';

export const meshWarnings = ({ paths }: Problem): Warning[] =>
  [...new Set(paths.flatMap(({ warnings }) => warnings))].map((message) => ({ code: 'mesh', message }));

function shadowWarnings({
  scenario: { receivers },
  model,
  unknowns,
  paths,
  heardAt,
  tuning,
}: Problem): Warning[] {
  const outputs = model.value(startOf(unknowns));
  if (E.isLeft(outputs)) return [];
  const depthDb = tuning.advice.shadowDb;
  const shaded = receivers.filter((receiver, i) =>
    paths.every(({ scene }, frequency) => {
      const [re, im] = heardAt(frequency, i).map((place) => outputs.right[place]);
      return lossOf(scene.source, receiver.rangeM, { re, im }).propagationFactorDb < -depthDb;
    }),
  );
  return shaded.length > 0 ? [{ code: 'shadow', shaded, of: receivers.length, depthDb }] : [];
}

function tooFewWarnings({ scenario, frequenciesHz, unknowns, tuning }: Problem): Warning[] {
  const numbers =
    (2 * scenario.receivers.length - 1 - new Set(phaseGroupsOf(scenario)).size) * frequenciesHz.length;
  const isEnough = numbers >= Math.min(tuning.advice.enoughNumbers, unknowns.length + 1);
  return isEnough ? [] : [{ code: 'few-numbers', numbers, unknowns: unknowns.length }];
}

export function blindSpotWarnings({
  scenario,
  instruments,
  heightsM,
  profiles,
  tuning: { advice },
}: Problem): Warning[] {
  // Far enough out, rays that a layer turns come down to the receivers.
  if (scenario.terrain || instruments.levels) return [];
  const receiversM = scenario.receivers.map(({ heightM }) => heightM).sort((a, b) => a - b);
  const [topM, seenM] = [last(heightsM), Math.max(last(receiversM), scenario.source.heightM)];
  const { length: count } = profiles.parameters;
  const isUnseen = count > advice.parametersOfALayer && topM > advice.seenOverHighest * seenM;
  const isFlat =
    count > 1 &&
    profiles.type !== 'evaporation' &&
    last(receiversM) - receiversM[0] < advice.flatShare * topM;
  return [
    ...(isUnseen ? [{ code: 'unseen-air', topM, seenM } as const] : []),
    ...(isFlat ? [{ code: 'flat-array' } as const] : []),
  ];
}

/** What the error bars take for granted. */
export const surveyWarnings = ({ scenario, profiles }: Problem): Warning[] => [
  ...(profiles.type === 'evaporation' && profiles.parameters.length === 1
    ? [{ code: 'neutral-air' } as const]
    : []),
  ...(scenario.uncertainty ? [] : [{ code: 'perfect-site' } as const]),
  ...(mastsOf(scenario).rangesM.length > 1 && scenario.uncertainty?.mastRangeM === undefined
    ? [{ code: 'unsurveyed-masts', limitM: surveyLimitM(scenario) } as const]
    : []),
];

/** All but the mesh's are about a mast that hears the field. */
export const scenarioWarnings = (problem: Problem): Warning[] =>
  (problem.instruments.levels || problem.scenario.receiversMove
    ? [meshWarnings]
    : [meshWarnings, shadowWarnings, tooFewWarnings, blindSpotWarnings, surveyWarnings]
  ).flatMap((warningsOf) => warningsOf(problem));
