import { describe, expect, it } from 'vitest';
import { invert, profileError } from 'ductwave/inversion';
import {
  hearAll,
  layer,
  right,
  scenarioFrom,
  standard,
  surfaceDuct,
  withAmplitude,
  withoutPhases,
} from './synthetic.js';
import { scenario, inverter } from './invert-setup.js';

const truth = layer(40, 20, 22, 0.4);
const [heard] = hearAll(scenario, [truth]);

describe('inversion with no first guess', () => {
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

  it('needs no phases', () => {
    const estimate = right(inverter.invert(withoutPhases(heard)));
    expect(profileError(truth, estimate, standard)).toBeLessThan(2e-2);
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
