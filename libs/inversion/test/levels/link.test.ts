import { seededRandom } from '#internal/inversion';
import { bulkProfile, shapeProfile } from 'ductwave/atmosphere';
import {
  createTracker,
  invert,
  levelReading,
  type Estimate,
  type Measurements,
  type Scenario,
} from 'ductwave/inversion';
import { simulator } from 'ductwave/propagation';
import { describe, expect, it } from 'vitest';
import { once } from '../../src/support/cache.js';
import { mean } from '../../src/support/sequences.js';
import { track } from '../estimation/scoring.js';
import { rms } from '../estimation/synthetic.js';
import { orThrow } from '../problem/fixtures.js';
import { parameterOf, readingsUnder } from './made-up.js';

const STEPS = 60;
const OFFSET_DB = 2;

const link: Scenario = {
  source: { frequencyHz: 6e9, heightM: 5, beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' },
  receivers: [3, 9].map((heightM) => ({ rangeM: 30_000, heightM })),
  ground: 'sea',
  profile: shapeProfile({ shape: 'standard' }),
  budgetDbm: 60,
  uncertainty: { budgetDb: 2 },
  inversion: { family: { type: 'evaporation' } },
};
const tracker = once(() => orThrow(createTracker(link)));

/** The air dries and moistens again. Its ducts come of COARE, and not of the family's formula. */
const ducts = Array.from({ length: STEPS }, (_, step) =>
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
const powersDbm = once(() => {
  const solve = simulator(link);
  return ducts.map(({ profile }) => orThrow(solve(profile)).samples.map(({ powerDbm }) => powerDbm!));
});

function logged(spoil = (db: number, _time: number, _receiver: number) => db): Measurements[] {
  const { normal } = seededRandom(1);
  return powersDbm().map((powers, time) => ({
    time,
    readings: powers.map((db, receiver) =>
      levelReading(receiver, { kind: 'power', db: spoil(db + OFFSET_DB + normal(), time, receiver) }),
    ),
  }));
}

const missesM = (estimates: readonly Estimate[]) =>
  estimates.map((estimate) => parameterOf(estimate, 'ductHeightM').value - ducts[estimate.time].ductHeightM);
const estimatesOf = (series: readonly Measurements[], by = tracker()) =>
  track(by, series).map(({ estimate }) => estimate);
const clean = once(() => track(tracker(), logged()));
const cleanEstimates = () => clean().map(({ estimate }) => estimate);

describe('a fixed link', { timeout: 120_000 }, () => {
  it('follows the duct within its error bar, and learns the budget and the noise', () => {
    const [estimates, heightsM] = [cleanEstimates(), ducts.map(({ ductHeightM }) => ductHeightM)];
    const misses = missesM(estimates);
    expect(rms(misses)).toBeLessThan(rms(heightsM.map((heightM) => heightM - mean(heightsM))) / 2);
    const held = estimates.map(
      (each, i) => Math.abs(misses[i]) < 1.96 * parameterOf(each, 'ductHeightM').sigma!,
    );
    expect(mean(held.map(Number))).toBeGreaterThan(0.85);
    const [first, last] = [0, STEPS - 1].map((i) => parameterOf(estimates[i], 'budgetDb'));
    expect(last.sigma).toBeLessThan(first.sigma!);
    expect(Math.abs(last.value - OFFSET_DB)).toBeLessThan(2 * last.sigma!);
    expect(Math.abs(Math.log(estimates[STEPS - 1].noiseDb!))).toBeLessThan(Math.log(1.5));
  });

  it('is not thrown by fades and outliers', () => {
    const spoilt = logged(
      (db, time, receiver) => db + (receiver === 0 && time % 7 === 3 ? [-25, 20][time % 2] : 0),
    );
    expect(rms(missesM(estimatesOf(spoilt)))).toBeLessThan(rms(missesM(cleanEstimates())) + 0.3);
  });

  it('calls readings that no duct gives a misfit', () => {
    const broken = estimatesOf(logged((db, time, receiver) => db - (time >= 30 && receiver === 0 ? 45 : 0)));
    expect(broken.slice(34).map(({ status }) => status)).not.toContain('ok');
  });

  it('takes a reading at the floor as a bound', () => {
    const floorDbm = Math.max(...powersDbm()[STEPS / 4]);
    const readings = link.receivers.map((_, i) => levelReading(i, { kind: 'power', db: floorDbm }));
    const [asValue, asBound] = [link, { ...link, floorDbm }].map((scenario) =>
      orThrow(invert(scenario, { time: 0, readings })),
    );
    const [value, bound] = [asValue, asBound].map((estimate) => parameterOf(estimate, 'ductHeightM'));
    expect(bound.value).toBeLessThan(value.value - 2);
    expect(bound.value - 2.5 * bound.sigma!).toBeLessThan(0);
    expect(asBound.readings.map(({ level }) => level?.isBound)).toEqual([true, true]);
  });

  it('starts from the duct of bulk weather', () => {
    const series = logged().slice(0, 1);
    const [alone, told] = [series, series.map((step) => ({ ...step, bulk: ducts[0] }))].map((each) =>
      parameterOf(estimatesOf(each)[0], 'ductHeightM'),
    );
    expect(told.sigma).toBeLessThan(alone.sigma!);
    expect(Math.abs(told.value - ducts[0].ductHeightM)).toBeLessThan(2 * told.sigma!);
  });

  it('is nearer the truth once smoothed', () => {
    expect(rms(missesM(tracker().smooth(clean())))).toBeLessThan(rms(missesM(cleanEstimates())));
  });

  it('goes on from a stored state as if unbroken', () => {
    const state = orThrow(tracker().restore(JSON.parse(JSON.stringify(clean()[20].state))));
    expect(orThrow(tracker().step(state, logged()[21])).estimate).toEqual(clean()[21].estimate);
  });

  it('grows less sure through a gap, and says that it heard nothing', () => {
    const { estimate } = orThrow(tracker().step(clean()[20].state, { time: 50, readings: [] }));
    expect(estimate.status).toBe('too-few-receivers');
    expect(parameterOf(estimate, 'ductHeightM').sigma).toBeGreaterThan(
      1.5 * parameterOf(clean()[20].estimate, 'ductHeightM').sigma!,
    );
  });

  it('shows both ducts where the loss is the same under two', () => {
    const one: Scenario = {
      ...link,
      source: { ...link.source, frequencyHz: 1e10 },
      receivers: [{ rangeM: 30_000, heightM: 12 }],
      uncertainty: { budgetDb: 0.5, levelDb: 0.5 },
    };
    // The signal peaks under a duct of about 12 m, which then traps it below this receiver.
    const { profile, ductHeightM } = ducts[STEPS / 8 - 0.5];
    const estimate = orThrow(invert(one, { time: 0, readings: readingsUnder(one, profile, 'power') }));
    expect(estimate.status).toBe('ambiguous');
    expect(estimate.alternatives?.length).toBeGreaterThan(0);
    const { value, sigma } = parameterOf(estimate, 'ductHeightM');
    expect(Math.abs(value - ductHeightM)).toBeLessThan(2 * sigma!);
  });

  it('chooses the evaporation duct by its evidence', () => {
    const open = orThrow(createTracker({ ...link, inversion: {} }));
    const estimates = estimatesOf(logged().slice(0, 30), open);
    expect(estimates[29].families![0].type).toBe('evaporation');
    expect(estimates[29].families![0].probability).toBeGreaterThan(
      estimates[0].families!.find(({ type }) => type === 'evaporation')!.probability,
    );
  });
});
