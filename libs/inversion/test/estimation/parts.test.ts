import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { paperHistory } from '#internal/inversion';
import * as L from '#internal/optimize';
import { addNoise, profileError } from 'ductwave/inversion';
import { learnVariances, posteriorOf } from '../../src/estimation/posterior.js';
import { learn, surprise, valueOf, varianceOf } from '../../src/estimation/variance.js';
import { seededRandom } from '../../src/synthetic/random.js';
import { TUNING } from '../../src/tuning.js';
import { mean, range, share } from './synthetic.js';

describe('synthetic studies', () => {
  it('add circular noise at the SNR asked for, the same for the same seed', () => {
    const field = Array(20_000).fill({ re: 3, im: 4 });
    const noisy = addNoise(field, 20, 1);
    expect(mean(noisy.map(({ re }) => (re - 3) ** 2))).toBeCloseTo(0.125, 2);
    expect(mean(noisy.map(({ im }) => (im - 4) ** 2))).toBeCloseTo(0.125, 2);
    expect(mean(noisy.map(({ re, im }) => (re - 3) * (im - 4)))).toBeCloseTo(0, 2);
    expect(addNoise(field, 20, 1)).toEqual(noisy);
  });

  it('draw unrelated noise from neighbouring seeds', () => {
    const first = range(2000).map((seed) => addNoise([{ re: 1, im: 1 }], 0, seed)[0].re - 1);
    expect(mean(first.map((each) => each * each))).toBeCloseTo(1, 0.7);
    expect(Math.abs(mean(first.slice(1).map((each, i) => each * first[i])))).toBeLessThan(0.1);
  });

  it('score 167 of 251 heights by what was found, and the rest by the background', () => {
    const level = (m: number, topM: number) => ({ heightsM: [0, topM], m: [m, m] });
    expect(profileError(level(300, 200), level(303, 100), level(300, 200))).toBeCloseTo(
      0.01 * Math.sqrt(167 / 251),
      12,
    );
  });

  it("include the paper's history, whose duct is strongest half way", () => {
    const deficits = paperHistory().map(({ m }) => m[1] - m[2]);
    expect(deficits).toHaveLength(40);
    expect(Math.max(...deficits)).toBe(deficits[19]);
    expect(deficits[19]).toBeCloseTo(30 - 25 * 0.157, 2);
  });
});

describe('a learnt variance', () => {
  it('goes to the mean square under a vague belief, and stays under a firm one', () => {
    fc.assert(
      fc.property(fc.double({ min: 1e-6, max: 1e6, noNaN: true }), (meanSquare) => {
        const sample = { sumOfSquares: 20 * meanSquare, count: 20 };
        expect(valueOf(learn(varianceOf(1, 1e-6), sample)) / meanSquare).toBeCloseTo(1, 3);
        expect(valueOf(learn(varianceOf(1, 1e12), sample))).toBeCloseTo(1, 3);
      }),
    );
  });

  it('is surprised by chance as often as a normal deviate would be', () => {
    const { normal } = seededRandom(1);
    const squares = (count: number) => count * mean(range(count).map(() => normal() ** 2));
    const deviates = range(20_000).map(() =>
      surprise(varianceOf(squares(20) / 20, 10), { sumOfSquares: squares(8), count: 8 }),
    );
    expect(share(deviates, (deviate) => deviate > 1.96)).toBeCloseTo(0.025, 2);
  });
});

describe('the posterior of a linear problem', () => {
  function linearCase(seed: number, rows: number, unknowns: number) {
    const { normal } = seededRandom(seed);
    const jacobian = range(rows).map(() => range(unknowns).map(normal));
    const residuals = L.apply(
      jacobian,
      range(unknowns).map(() => 2 * normal()),
    ).map((each) => each + 0.3 * normal());
    const x = L.zeros(unknowns);
    const identity = L.diagonalMatrix(x.map(() => 1));
    const vague = varianceOf(1, 0.01);
    return {
      problem: { jacobian, residuals },
      linearization: {
        x,
        groups: [
          { name: 'noise', floor: 0, jacobian, residuals, normal: L.gram(jacobian), degreesOfFreedom: rows },
        ],
      },
      prior: {
        mean: x,
        known: L.scaleMatrix(identity, 0),
        retention: x,
        components: [{ name: 'size', first: 0, shape: identity, size: vague }],
      },
      expected: { noise: vague, size: vague },
      box: { lower: x.map(() => -Infinity), upper: x.map(() => Infinity) },
    };
  }

  it('costs what the density of the innovation gives', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 9 }),
        fc.integer({ min: 1, max: 9 }),
        (seed, rows, unknowns) => {
          const { problem, linearization, prior, box } = linearCase(seed, rows, unknowns);
          const variances = { noise: varianceOf(0.2, 1), size: varianceOf(3, 1) };
          const spread = L.cholesky(
            L.symmetricMatrix(
              rows,
              (i, j) => 3 * L.dot(problem.jacobian[i], problem.jacobian[j]) + (i === j ? 0.2 : 0),
            ),
          )!;
          const expected = L.norm(L.solveLower(spread, problem.residuals)) ** 2 + L.logDeterminant(spread);
          expect(
            posteriorOf(linearization, { prior, expected: variances }, variances, box)!.cost,
          ).toBeCloseTo(expected, 8);
        },
      ),
    );
  });

  it('tunes to the variances that made the data', () => {
    const { linearization, prior, expected, box } = linearCase(1, 400, 150);
    const { noise, size } = learnVariances(linearization, { prior, expected }, expected, box, TUNING.fit);
    expect(Math.abs(Math.log(valueOf(noise) / 0.09))).toBeLessThan(3 * Math.sqrt(2 / 250));
    expect(Math.abs(Math.log(valueOf(size) / 4))).toBeLessThan(3 * Math.sqrt(2 / 150));
  });
});
