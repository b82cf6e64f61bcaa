import { checkScene } from '#internal/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { boundsComplaint, type Domain } from '../blocks/bounds.js';
import { REGULARIZERS } from '../estimation/regularizers.js';
import { fromPropagation, unless, type Result } from '../failure.js';
import { frequencyIndex } from '../observations/readings.js';
import type { OtherUnknowns, Scenario, Uncertainty } from '../scenario.js';
import { frequenciesOf } from './masts.js';

type Complaint = string | false | undefined;

const MOST_FREQUENCIES = 32;
const MOST_RANGES = 8;

const DOMAINS: Record<keyof OtherUnknowns, Domain> = {
  permittivity: { from: 1 },
  conductivitySPerM: { from: 0 },
  antennaHeightM: { above: 0 },
  tiltDeg: { above: -90, below: 90 },
  beamWidthDeg: { above: 0, below: 180 },
  receiverGainDb: {},
  receiverPhaseDeg: {},
};

/** Past these an error is no small departure from the scenario, and is more likely a slip of the unit. */
export const LARGEST_UNCERTAINTY: Readonly<Record<keyof Uncertainty, number>> = {
  profile: 100,
  antennaHeightM: 10,
  receiverHeightM: 5,
  receiverGainDb: 10,
  receiverPhaseDeg: 180,
  mastRangeM: 100,
  mastLeanDeg: 2,
  mastSwayDeg: 1,
  waterLevelM: 10,
  weather: 50,
  budgetDb: 40,
  levelDb: 20,
};

function rangesComplaint({ inversion }: Scenario, rangesM: readonly number[]): Complaint {
  if (inversion?.family?.type === 'fixed')
    return 'inversion.rangesM seeks the air, but the family is fixed. Remove one of them.';
  const isSound = rangesM.every((rangeM, i) =>
    i === 0 ? rangeM === 0 : rangeM > rangesM[i - 1] && rangeM < Infinity,
  );
  return (
    !(isSound && rangesM.length >= 2 && rangesM.length <= MOST_RANGES) &&
    `inversion.rangesM must hold 2 to ${MOST_RANGES} ranges that ascend from 0, such as [0, 60000].`
  );
}

/** An error of each receiver, or of each mast, needs them to stay the same from step to step. */
function movingComplaints({ receiversMove, uncertainty, inversion }: Scenario): Complaint[] {
  const given = Object.entries({ ...uncertainty, ...inversion?.unknowns });
  return given.map(
    ([name, value]) =>
      Boolean(receiversMove && value) &&
      /^(receiver|mast)/.test(name) &&
      `${name} cannot be sought where the receivers move. Remove it; uncertainty.budgetDb covers a constant gain.`,
  );
}

function settingsComplaints(scenario: Scenario): Complaint[] {
  const { inversion = {}, profilesAlongPath = [], iqConvention = 'physics', floorDbm } = scenario;
  const { gamma = 0, snrDb = 0, regularizer = 'first-difference', rangesM } = inversion;
  const frequenciesHz = frequenciesOf(scenario);
  const repeated = frequenciesHz.find((each, i) => each > 0 && frequencyIndex(frequenciesHz, each) < i);
  return [
    frequenciesHz.length > MOST_FREQUENCIES &&
      `otherFrequenciesHz may hold at most ${MOST_FREQUENCIES - 1} frequencies.`,
    repeated !== undefined &&
      `otherFrequenciesHz repeats ${repeated} Hz. List each once, and not the source's own.`,
    gamma !== 'auto' &&
      !(gamma >= 0 && gamma < Infinity) &&
      `inversion.gamma is ${gamma}. Give 0 or more, or auto.`,
    !Number.isFinite(snrDb) &&
      `inversion.snrDb is ${snrDb}. Give a finite number, or none to have it estimated.`,
    !Object.hasOwn(REGULARIZERS, regularizer) &&
      `inversion.regularizer is ${regularizer}. Choose from ${Object.keys(REGULARIZERS).join(', ')}.`,
    profilesAlongPath.length > 0 &&
      inversion.family?.type !== 'fixed' &&
      'Known profiles along the path cannot be sought. Remove profilesAlongPath and give inversion.rangesM, or make inversion.family fixed.',
    rangesM && rangesComplaint(scenario, rangesM),
    floorDbm !== undefined &&
      !Number.isFinite(floorDbm) &&
      `floorDbm is ${floorDbm}. Give a finite number, or none.`,
    !['physics', 'engineering'].includes(iqConvention) &&
      `iqConvention is ${iqConvention}. Choose physics or engineering.`,
  ];
}

const unknownsComplaints = (unknowns: OtherUnknowns): Complaint[] =>
  Object.entries(unknowns).map(([name, bounds]) =>
    Object.hasOwn(DOMAINS, name)
      ? bounds && boundsComplaint(`inversion.unknowns.${name}`, bounds, DOMAINS[name as keyof OtherUnknowns])
      : `inversion.unknowns.${name} is not an unknown. Choose from ${Object.keys(DOMAINS).join(', ')}.`,
  );

const uncertaintyComplaints = (uncertainty: Uncertainty): Complaint[] =>
  Object.entries(uncertainty).map(([name, sigma = 0]) => {
    if (!Object.hasOwn(LARGEST_UNCERTAINTY, name))
      return `uncertainty.${name} is not a known error. Choose from ${Object.keys(LARGEST_UNCERTAINTY).join(', ')}.`;
    const largest = LARGEST_UNCERTAINTY[name as keyof Uncertainty];
    return (
      !(sigma >= 0 && sigma <= largest) &&
      `uncertainty.${name} is ${sigma}. Give one standard deviation, from 0 to ${largest}.`
    );
  });

export const checkScenario = (scenario: Scenario): Result<Scenario> =>
  E.tap(
    unless(
      [
        ...settingsComplaints(scenario),
        ...movingComplaints(scenario),
        ...unknownsComplaints(scenario.inversion?.unknowns ?? {}),
        ...uncertaintyComplaints(scenario.uncertainty ?? {}),
      ],
      () => scenario,
    ),
    () => fromPropagation(checkScene(scenario)),
  );
