// What link.test.ts and link.slow.test.ts share.
import { seededRandom } from '#internal/inversion';
import { bulkProfile, shapeProfile } from 'ductwave/atmosphere';
import {
  createTracker,
  levelReading,
  type Estimate,
  type Measurements,
  type Scenario,
} from 'ductwave/inversion';
import { simulator } from 'ductwave/propagation';
import { once } from '../../src/support/cache.js';
import { track } from '../estimation/scoring.js';
import { orThrow } from '../problem/fixtures.js';
import { parameterOf } from './made-up.js';

export const STEPS = 60;
export const OFFSET_DB = 2;

export const link: Scenario = {
  source: { frequencyHz: 6e9, heightM: 5, beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' },
  receivers: [3, 9].map((heightM) => ({ rangeM: 30_000, heightM })),
  ground: 'sea',
  profile: shapeProfile({ shape: 'standard' }),
  budgetDbm: 60,
  uncertainty: { budgetDb: 2 },
  inversion: { family: { type: 'evaporation' } },
};
export const tracker = once(() => orThrow(createTracker(link)));

/** The air dries and moistens again. Its ducts come of COARE, and not of the family's formula. */
export const ducts = Array.from({ length: STEPS }, (_, step) =>
  bulkProfile({
    windMPerS: 7,
    windHeightM: 10,
    heightM: 10,
    temperatureC: 19,
    seaTemperatureC: 20,
    relativeHumidityPercent: 78 + 14 * Math.cos((2 * Math.PI * step) / STEPS),
    pressureHPa: 1013,
  }),
);
export const powersDbm = once(() => {
  const solve = simulator(link);
  return ducts.map(({ profile }) => orThrow(solve(profile)).samples.map(({ powerDbm }) => powerDbm!));
});

export function logged(spoil = (db: number, _time: number, _receiver: number) => db): Measurements[] {
  const { normal } = seededRandom(1);
  return powersDbm().map((powers, time) => ({
    time,
    readings: powers.map((db, receiver) =>
      levelReading(receiver, { kind: 'power', db: spoil(db + OFFSET_DB + normal(), time, receiver) }),
    ),
  }));
}

export const missesM = (estimates: readonly Estimate[]) =>
  estimates.map((estimate) => parameterOf(estimate, 'ductHeightM').value - ducts[estimate.time].ductHeightM);
export const estimatesOf = (series: readonly Measurements[], by = tracker()) =>
  track(by, series).map(({ estimate }) => estimate);
export const clean = once(() => track(tracker(), logged()));
export const cleanEstimates = () => clean().map(({ estimate }) => estimate);
