import { describe, expect, it } from 'vitest';
import { dot, norm } from '#internal/optimize';
import type { Complex } from 'ductwave/algebra';
import { createInverter, invert, profileError } from 'ductwave/inversion';
import { score } from './scoring.js';
import {
  arrays,
  garbage,
  hearAll,
  layer,
  randomDucts,
  range,
  right,
  scenarioFrom,
  share,
  standard,
  surfaceDuct,
  trueField,
  withAmplitude,
  withoutPhases,
} from './synthetic.js';

const scenario = scenarioFrom(standard);
const inverter = right(createInverter(scenario));
const truth = layer(40, 20, 22, 0.4);
const [heard] = hearAll(scenario, [truth]);

/** 1 for fields that differ only by a gain and a phase. */
function likeness(a: readonly Complex[], b: readonly Complex[]) {
  const parts = (field: readonly Complex[]) => field.flatMap(({ re, im }) => [re, im]);
  const turned = b.flatMap(({ re, im }) => [-im, re]);
  return Math.hypot(dot(parts(a), parts(b)), dot(parts(a), turned)) / (norm(parts(a)) * norm(parts(b)));
}

describe('inversion with no first guess', () => {
  it('finds random ducts of four kinds, with error bars that hold them', () => {
    const ducts = randomDucts(40, 2);
    const estimates = hearAll(scenario, ducts).map((each) => right(inverter.invert(each)));
    const { errors, ok, inBand, padding } = score(scenario, ducts, estimates);
    expect(share(errors, (error) => error < 2e-2)).toBeGreaterThanOrEqual(0.975);
    expect(share(errors, (error) => error < 3e-3)).toBeGreaterThanOrEqual(0.5);
    expect(ok).toBeGreaterThanOrEqual(0.9);
    expect(inBand).toBeGreaterThanOrEqual(0.85);
    expect(padding).toBeLessThan(3);
  });

  it("uses nothing of the scenario's profile below the top node, nor of earlier calls", () => {
    const expected = right(inverter.invert(heard));
    expect(right(invert({ ...scenario, uncertainty: {} }, heard))).toEqual(expected);
    expect(
      profileError(expected, right(invert(scenarioFrom(surfaceDuct(40, 30)), heard)), standard),
    ).toBeLessThan(5e-4);
  });

  it.each([0, 50])('sets aside a receiver that reads %d times too much', (factor) => {
    const estimate = right(inverter.invert(withAmplitude(heard, 4, factor)));
    expect(estimate.setAside).toEqual([4]);
    expect(profileError(truth, estimate, standard)).toBeLessThan(1e-2);
  });

  it('sets aside two dead receivers', () => {
    const estimate = right(inverter.invert(withAmplitude(withAmplitude(heard, 4, 0), 8, 0)));
    expect(estimate.setAside).toEqual([4, 8]);
    expect(profileError(truth, estimate, standard)).toBeLessThan(1e-2);
  });

  it('offers the other profiles where several fit', () => {
    const receivers = [2, 5, 8].map((i) => arrays.vertical[i]);
    const sparse = scenarioFrom(standard, {
      receivers,
      inversion: { family: { type: 'elevated' }, snrDb: 30 },
    });
    const estimates = hearAll(
      sparse,
      range(6).map((i) => layer(20 + 5 * i, 10, 25)),
    ).map((each) => right(invert(sparse, each)));
    const rivalled = estimates.filter(({ alternatives }) => alternatives);
    expect(rivalled).not.toHaveLength(0);
    for (const estimate of rivalled) {
      const rival = { heightsM: estimate.heightsM, m: estimate.alternatives![0] };
      expect(estimate.status).toBe('ambiguous');
      expect(profileError(rival, estimate, standard)).toBeGreaterThan(3e-3);
      expect(likeness(trueField(sparse, rival), trueField(sparse, estimate))).toBeGreaterThan(0.99);
    }
  });

  it('needs no phases', () => {
    const estimate = right(inverter.invert(withoutPhases(heard)));
    expect(profileError(truth, estimate, standard)).toBeLessThan(2e-2);
  });

  it('does not pass nonsense off as a result when the SNR is given', () => {
    const strict = right(createInverter(scenarioFrom(standard, { inversion: { snrDb: 30 } })));
    expect([1, 2, 3].map((time) => right(strict.invert(garbage(time, 11))).status)).toEqual(
      Array(3).fill('misfit'),
    );
  });

  it('says when there is nothing to fit', () => {
    const estimate = right(inverter.invert({ time: 0, readings: [] }));
    expect(estimate.status).toBe('too-few-receivers');
    expect(estimate.misfit).toBeUndefined();
  });

  it('heeds a regularizer that the scenario names', () => {
    const [light, heavy] = [1e-4, 1].map((gamma) => {
      const { m } = right(
        invert(scenarioFrom(standard, { inversion: { regularizer: 'second-difference', gamma } }), heard),
      );
      return Math.hypot(...m.slice(2).map((value, i) => value - 2 * m[i + 1] + m[i]));
    });
    expect(heavy).toBeLessThan(0.7 * light);
  });
});
