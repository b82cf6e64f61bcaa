import { diagonalMatrix } from '#internal/optimize';
import { createInverter, createTracker } from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { ductsOf } from '../../src/estimation/ducts.js';
import { seededRandom } from '../../src/synthetic/random.js';
import { TUNING } from '../../src/tuning.js';
import { estimatesOf, track } from './scoring.js';
import { hearAll, layer, range, right, rms, scenarioFrom, share, standard } from './synthetic.js';

describe('a duct between two heights whose errors are independent', () => {
  const ductsAt = (deficit: number, sigma: number) =>
    ductsOf(
      { heightsM: [0, 10, 20, 30], m: [200, 300, 300 - deficit, 400] },
      diagonalMatrix([1, 1, 1, 0].map((each) => each * sigma ** 2)),
      TUNING.ducts,
    );

  it("has the normal law's deviation and chance", () => {
    const [{ deficitSigma, probability, baseSigmaM }] = ductsAt(2, Math.SQRT1_2 * 0.95);
    expect(deficitSigma! / 0.95).toBeCloseTo(1, 0.5);
    // Φ(1 / 0.95), within three standard errors of the draws.
    expect(Math.abs(probability! - 0.854)).toBeLessThan(0.075);
    expect(baseSigmaM).toBeCloseTo(10 / Math.sqrt(12), 9);
  });

  it('is not listed within its noise', () => {
    expect([ductsAt(2, 1), ductsAt(0.9, 0.01)]).toEqual([[], []]);
  });
});

describe('ducts found from readings', () => {
  const scenario = scenarioFrom(standard);

  it('have error bars that hold the true base, top and deficit', () => {
    const { uniform } = seededRandom(1);
    const layers = range(30).map(() => [uniform(15, 55), uniform(10, 25), uniform(6, 25)] as const);
    const { invert } = right(createInverter(scenario));
    const scores = hearAll(
      scenario,
      layers.map((each) => layer(...each)),
    ).map((step, t) => {
      const [duct] = right(invert(step)).ducts.toSorted((a, b) => b.deficit - a.deficit);
      const [baseM, thicknessM, deficit] = layers[t];
      expect(duct.probability).toBeGreaterThan(0.95);
      return [
        (duct.baseM - baseM) / duct.baseSigmaM!,
        (duct.topM - baseM - thicknessM) / duct.topSigmaM!,
        (duct.deficit - deficit) / duct.deficitSigma!,
      ];
    });
    for (const figure of range(3)) {
      expect(share(scores, (each) => Math.abs(each[figure]) <= 1.96)).toBeGreaterThanOrEqual(0.85);
      expect(rms(scores.map((each) => each[figure]))).toBeGreaterThan(1 / 3);
    }
  });

  it('are not found in noisy readings of standard air', () => {
    const series = hearAll(scenario, Array(30).fill(standard), 15);
    expect(estimatesOf(track(right(createTracker(scenario)), series)).flatMap(({ ducts }) => ducts)).toEqual(
      [],
    );
  });
});
