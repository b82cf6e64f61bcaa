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
  trueField,
} from './synthetic.js';
import { scenario, inverter } from './invert-setup.js';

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

  it('does not pass nonsense off as a result when the SNR is given', () => {
    const strict = right(createInverter(scenarioFrom(standard, { inversion: { snrDb: 30 } })));
    expect([1, 2, 3].map((time) => right(strict.invert(garbage(time, 11))).status)).toEqual(
      Array(3).fill('misfit'),
    );
  });
});
