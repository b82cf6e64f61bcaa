import { complex, dot, real } from 'ductwave/algebra';
import { addNoise } from 'ductwave/inversion';
import { paperHistory } from '#internal/inversion';
import { describe, expect, it } from 'vitest';
import { hypothesisOf, observedIn } from '../../src/estimation/hypothesis.js';
import { paperLoss } from '../../src/estimation/paper-loss.js';
import { REGULARIZERS } from '../../src/estimation/regularizers.js';
import { roughnessOf } from '../../src/estimation/roughness.js';
import { partsOf } from '../../src/maps/parts.js';
import { priorOf } from '../../src/problem/prior.js';
import {
  orThrow,
  problemWith,
  readingsOf,
  residualsAt,
  signalAt,
  startOf,
  sumOfSquares,
} from '../problem/fixtures.js';

const C = complex(real);

describe("the paper's loss", () => {
  const nodesM = [0, 4, 15, 30, 50, 75, 100];
  const problem = problemWith({ nodesM });
  const [start, x, truth] = [
    startOf(problem),
    ...[4, 5].map((step) => problem.profiles.nearestTo(paperHistory()[step])),
  ];
  const heard = addNoise(signalAt(problem, truth), 30, 1).map((v) => C.mul(v, C.make(-40, 7)));
  const step = readingsOf(heard);
  function lossWith(settings = {}) {
    const own = problemWith({ nodesM, ...settings });
    const hypothesis = hypothesisOf(own, orThrow(observedIn(own, step, {})), priorOf(own, step), {}, true);
    const loss = orThrow(paperLoss(own, hypothesis, start));
    return { ...loss, at: (at: readonly number[]) => orThrow(loss.on(own.model).value(at))[0] };
  }

  it('is ‖u‖²/|vᴴu|² + γ Σ ΔN² (5 m/Δz), with v rescaled to the norm of u at the start', () => {
    const power = (field: typeof heard) => sumOfSquares(partsOf(field));
    const u = signalAt(problem, x);
    const v = heard.map((each) =>
      C.scale(each, Math.sqrt(power([...signalAt(problem, start)]) / power(heard))),
    );
    const n = problem.m.value(x).map((m, j) => m - 0.157 * nodesM[j]);
    const roughness = n
      .slice(1)
      .reduce((sum, upper, j) => sum + ((upper - n[j]) ** 2 * 5) / (nodesM[j + 1] - nodesM[j]), 0);
    const expected = power([...u]) / power([dot(C, v.map(C.conj), u)]) + 1e-3 * roughness;
    expect(lossWith().at(x)).toBeCloseTo(expected, 10);
  });

  it("takes the paper's γ by default", () => {
    expect([lossWith().gamma, lossWith({ snrDb: 10 }).gamma, lossWith({ gamma: 0 }).gamma]).toEqual([
      1e-3, 1e-2, 0,
    ]);
  });

  it('with an automatic γ weighs the roughness by the variance of the noise', () => {
    expect(lossWith({ gamma: 'auto', snrDb: 20 }).roughnessWeight).toBeCloseTo(1 / 202, 12);
    expect(
      lossWith({ gamma: 'auto', snrDb: 20 }).gamma / lossWith({ gamma: 'auto', snrDb: 40 }).gamma,
    ).toBeCloseTo(99, 0);
  });

  it('changes near a fit as the weighted sum of squares does', () => {
    const loss = lossWith({ gamma: 0.1 });
    const squares = (at: readonly number[]) =>
      sumOfSquares(residualsAt(problem, step, at)) +
      loss.roughnessWeight * sumOfSquares(roughnessOf(problem).value(at));
    const change = loss.at(x) - loss.at(truth);
    expect((change * loss.roughnessWeight) / loss.gamma / (squares(x) - squares(truth))).toBeCloseTo(1, 1);
  });
});

describe('the regularizers', () => {
  const even = Array.from({ length: 201 }, (_, i) => i / 2);
  const uneven = even.map((z) => z ** 2 / 100);
  const sumFor = (name: keyof typeof REGULARIZERS, heightsM: number[], n: (z: number) => number) =>
    sumOfSquares(
      REGULARIZERS[name](
        real,
        heightsM,
        heightsM.map((z) => n(z) + 0.157 * z),
      ),
    );

  it.each([[even], [uneven]])('approach the same integrals on any grid', (heightsM) => {
    const parabola = (z: number) => z ** 2 / 20;
    expect(sumFor('first-difference', heightsM, parabola) / (5 * (100 ** 3 / 300))).toBeCloseTo(1, 3);
    expect(sumFor('second-difference', heightsM, parabola) / (125 * 0.1 ** 2 * 100)).toBeCloseTo(1, 1);
    expect(sumFor('total-variation', heightsM, parabola) / 500).toBeCloseTo(1, 1);
  });

  it('differ in what they leave alone: second differences a slope, total variation the sharpness of a step', () => {
    const step = (widthM: number) => (z: number) => 20 * Math.min(1, Math.max(0, (z - 40) / widthM));
    const penaltyOfSharpness = (name: keyof typeof REGULARIZERS) =>
      sumFor(name, even, step(2)) / sumFor(name, even, step(20));
    expect(sumFor('second-difference', uneven, (z) => 300 - 2 * z)).toBeLessThan(1e-9);
    expect(penaltyOfSharpness('first-difference')).toBeCloseTo(10, 6);
    expect(penaltyOfSharpness('total-variation')).toBeCloseTo(1, 1);
  });

  it('leave a named shape alone, unless one is asked for', () => {
    const termsOf = (settings: object) => {
      const problem = problemWith({ family: { type: 'surface' }, ...settings });
      return roughnessOf(problem).value(startOf(problem)).length;
    };
    expect([termsOf({}), termsOf({ regularizer: 'first-difference' })]).toEqual([0, 80]);
  });
});
