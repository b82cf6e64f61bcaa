import { createTracker, invert, levelReading, type Scenario } from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { mean } from '../../src/support/sequences.js';
import { rms } from '../estimation/synthetic.js';
import { orThrow } from '../problem/fixtures.js';
import { parameterOf, readingsUnder } from './made-up.js';
import {
  STEPS,
  OFFSET_DB,
  link,
  ducts,
  powersDbm,
  logged,
  missesM,
  estimatesOf,
  cleanEstimates,
} from './link-setup.js';

describe('a fixed link', { timeout: 120_000 }, () => {
  it('calls readings that no duct gives a misfit', () => {
    const broken = estimatesOf(logged((db, time, receiver) => db - (time >= 30 && receiver === 0 ? 45 : 0)));
    expect(broken.slice(34).map(({ status }) => status)).not.toContain('ok');
  });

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
