import { checkScene } from '#internal/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Parameter, Scenario } from '../scenario.js';
import { airOf, type Air } from './air.js';
import { startOf } from './bounds.js';
import { fromPropagation, unless } from './failure.js';
import { USUAL_SNR_DB } from './noise.js';
import { pathOf, type Path } from './paths.js';
import { frequencyIndex } from './readings.js';
import { REGULARIZERS, roughnessOf, type Roughness } from './roughness.js';
import { signalChain, type SignalChain } from './signal.js';
import { siteOf, type Site } from './site.js';
import type { ModelOptions, Result, Signal, Vector } from './types.js';

/** The parts of a model. */
export interface Assembly {
  readonly scenario: Scenario;
  readonly frequenciesHz: Vector;
  readonly snrDb: number;
  readonly air: Air;
  readonly site: Site;
  readonly unknowns: readonly Parameter[];
  readonly paths: readonly Path[];
  readonly chain: SignalChain;
  readonly roughness: Roughness;
  readonly warnings: readonly string[];
}

const MOST_FREQUENCIES = 32;
const MOST_UNKNOWNS = 2000;
/** Of the field u. It is some 250 dB under free space, where only rounding is left. */
const INAUDIBLE_POWER = 1e-28;

function settingsComplaints(
  { inversion = {}, profilesAlongPath = [] }: Scenario,
  frequenciesHz: Vector,
): (string | false)[] {
  const { gamma = 0, snrDb = 0, regularizer = 'first-difference' } = inversion;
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
      'Only one profile for the whole path can be sought. Remove profilesAlongPath, or make inversion.family fixed.',
  ];
}

function unknownsOf(air: Air, { path, gains, phases }: Site): Result<Parameter[]> {
  const unknowns = [...air.parameters, ...path, ...gains, ...phases];
  return unless(
    [
      unknowns.length === 0 &&
        'Nothing is sought: the profile is fixed. List something under inversion.unknowns.',
      unknowns.length > MOST_UNKNOWNS &&
        `There are ${unknowns.length} unknowns. Seek at most ${MOST_UNKNOWNS}.`,
    ],
    () => unknowns,
  );
}

const checkAudible = (signal: Signal): Result<Signal> =>
  unless(
    [
      signal.every(({ re, im }) => re ** 2 + im ** 2 < INAUDIBLE_POWER) &&
        'The receivers hear nothing of the source. Raise them off the ground, or aim the beam at them.',
    ],
    () => signal,
  );

export function assemble(scenario: Scenario, options: ModelOptions = {}): Result<Assembly> {
  const { otherFrequenciesHz = [], inversion = {}, ...scene } = scenario;
  const frequenciesHz = [scene.source.frequencyHz, ...otherFrequenciesHz];
  const snrDb = inversion.snrDb ?? USUAL_SNR_DB;
  const tolerance = scene.tolerance ?? options.tolerance;
  return pipe(
    unless(settingsComplaints(scenario, frequenciesHz), () => ({ scenario, frequenciesHz, snrDb })),
    E.tap(() => fromPropagation(checkScene(scene))),
    E.bind('air', () => airOf(scenario)),
    E.bind('site', () => siteOf(scenario)),
    E.bind('unknowns', ({ air, site }) => unknownsOf(air, site)),
    E.bind('paths', ({ air, site }) =>
      E.traverseArray((frequencyHz: number) =>
        pathOf({ ...scene, tolerance, source: { ...scene.source, frequencyHz } }, air, site),
      )(frequenciesHz),
    ),
    E.let('chain', ({ air, site, paths }) => signalChain(air, site, paths)),
    E.tap(({ chain, unknowns }) => E.flatMap(chain.signal(startOf(unknowns)), checkAudible)),
    E.let('warnings', ({ paths }) => [...new Set(paths.flatMap(({ warnings }) => warnings))]),
    E.let('roughness', ({ air, unknowns }) => roughnessOf(air, unknowns.length, inversion.regularizer)),
  );
}
