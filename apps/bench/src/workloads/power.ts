/** Made-up readings in decibels: a fixed link through a day, and sweeps over 60 km. */
import { levelDbOf, randomAir, seededRandom, type TrueAir } from '#internal/inversion';
import { shapeProfile } from 'ductwave/atmosphere';
import {
  createInverter,
  createTracker,
  type LevelKind,
  levelReading,
  type Measurements,
  type Scenario,
} from 'ductwave/inversion';
import { type Receiver, simulate } from 'ductwave/propagation';
import { median, timed } from '../clock.js';
import { orStop } from '../verify.js';
import { track } from './history.js';

export interface Recording {
  readonly scenario: Scenario;
  readonly series: readonly Measurements[];
}

export interface Timing {
  readonly seconds: number;
  /** Of the fit to the readings. */
  readonly misfitDb: number;
}

const [NEAREST_M, FURTHEST_M] = [8000, 60_000];
const AT_SEA = { ground: 'sea', profile: shapeProfile({ shape: 'standard' }) } as const;
const BEAM = { beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' } as const;

function heard(
  scenario: Scenario,
  airs: readonly TrueAir[],
  { kind, noiseDb }: { kind: LevelKind; noiseDb: number },
): Measurements[] {
  const { normal } = seededRandom(1);
  return airs.map((air, time) => ({
    time,
    readings: orStop(simulate({ ...scenario, ...air })).samples.map((sample, receiver) =>
      levelReading(receiver, { kind, db: levelDbOf(kind, sample, scenario.budgetDbm) + noiseDb * normal() }),
    ),
  }));
}

export function linkRecording(steps: number): Recording {
  const scenario: Scenario = {
    ...AT_SEA,
    source: { ...BEAM, frequencyHz: 1e10, heightM: 5 },
    receivers: [3, 9].map((heightM) => ({ rangeM: 35_000, heightM })),
    budgetDbm: 60,
    inversion: { family: { type: 'evaporation' } },
  };
  const airs = orStop(randomAir(scenario, steps, 1, { duct: 'evaporation' }));
  return { scenario, series: heard(scenario, airs, { kind: 'power', noiseDb: 1 }) };
}

export interface Sweep {
  readonly kind: 'power' | 'clutter';
  readonly readings: number;
  readonly isChanging: boolean;
}

/** Each step is another duct. */
export function sweepRecording({ kind, readings, isChanging }: Sweep, ducts: number): Recording {
  const positions = Array.from({ length: readings }, (_, i): Receiver => ({
    rangeM: NEAREST_M + ((FURTHEST_M - NEAREST_M) * (i + 1)) / readings,
    heightM: kind === 'power' ? 10 : 1,
  }));
  const bounds = {
    baseM: { min: 10, max: 120 },
    thicknessM: { min: 10, max: 80 },
    deficit: { min: 10, max: 60 },
  };
  const fixed: Scenario = {
    ...AT_SEA,
    source: { ...BEAM, frequencyHz: 3e9, heightM: 20 },
    receivers: positions,
    ...(kind === 'power' && { budgetDbm: 60 }),
    inversion: {
      family: { type: 'surface-based', bounds },
      nodesM: Array.from({ length: 26 }, (_, i) => 10 * i),
      ...(isChanging && { rangesM: [0, FURTHEST_M] }),
    },
  };
  const airs = Array.from({ length: ducts }, (_, seed) =>
    orStop(randomAir(fixed, 1, seed, { duct: 'surface-based' })),
  ).flat();
  return {
    scenario: { ...fixed, receivers: [], receiversMove: true },
    series: heard(fixed, airs, { kind, noiseDb: 2 }).map((step) => ({ ...step, positions })),
  };
}

/** Set-up ends with the first step, which solves the table. */
export function followLink({ scenario, series }: Recording): Timing & { setUpSeconds: number } {
  const setUp = timed(() => {
    const estimates = track(orStop(createTracker(scenario, { example: series[0] })), series);
    estimates.next();
    return estimates;
  });
  const { value, seconds } = timed(() => [...setUp.value]);
  return {
    setUpSeconds: setUp.seconds,
    seconds: seconds / value.length,
    misfitDb: median(value.map(({ misfitDb = NaN }) => misfitDb)),
  };
}

/** All of it: the mesh, the trials and the search. */
export function invertSweep({ scenario, series: [step] }: Recording): Timing {
  const { value, seconds } = timed(() =>
    orStop(orStop(createInverter(scenario, { example: step })).invert(step)),
  );
  return { seconds, misfitDb: value.misfitDb ?? NaN };
}
