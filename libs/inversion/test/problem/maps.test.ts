import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { dot, norm, subtract } from '#internal/optimize';
import { complex, real } from 'ductwave/algebra';
import { jvp } from 'ductwave/autodiff';
import { simulate } from 'ductwave/propagation';
import { describe, expect, it } from 'vitest';
import { runs } from '../../../../tools/property-settings.js';
import { observedIn } from '../../src/estimation/hypothesis.js';
import { solveFailed } from '../../src/failure.js';
import { compileFormula, formulaMap, interpretedMap } from '../../src/maps/formula.js';
import { compose, identityMap, stack, type DifferentiableMap } from '../../src/maps/map.js';
import { marchMap } from '../../src/maps/march.js';
import { receiversMap } from '../../src/maps/receivers.js';
import { createProblem } from '../../src/problem/problem.js';
import { seededRandom } from '../../src/synthetic/random.js';
import { readingsOf } from '../../src/synthetic/readings.js';
import {
  EVERY_ERROR,
  orThrow,
  problemWith,
  readingsOf as stepOf,
  refusalOf,
  residualsAt,
  scenarioWith,
  signalAt,
  startOf,
  sumOfSquares,
} from './fixtures.js';

const C = complex(real);
const receivers = [1000, 1500].flatMap((rangeM) => [7, 21, 33].map((heightM) => ({ rangeM, heightM })));

describe('every map', () => {
  const scenario = scenarioWith(
    { nodesM: [0, 15, 40], unknowns: { permittivity: { min: 5, max: 40 }, tiltDeg: { min: -1, max: 1 } } },
    { receivers, ground: 'wet-ground', otherFrequenciesHz: [5e8], uncertainty: EVERY_ERROR },
  );
  const problem = orThrow(
    createProblem(scenario, { tolerance: 0.05, instruments: { weather: true, tideReachM: 2 } }),
  );
  const { layout, paths } = problem;
  const x = startOf(problem).map((value, i) => value + 0.1 * Math.sin(i) * problem.unknowns[i].scale);
  const outputs = orThrow(problem.model.value(x));
  const inputs = outputs.slice(0, problem.heardAt(0, 0)[0]);
  const readings = readingsOf(problem, signalAt(problem, startOf(problem)), false);
  const step = {
    time: 0,
    readings: readings.with(1, { ...readings[1], phaseRad: undefined }),
    weather: [10, 60].map((heightM) => ({ heightM, m: 331 })),
  };
  const { observations, residuals } = orThrow(observedIn(problem, step, {}));

  it.each<[string, DifferentiableMap, readonly number[]]>([
    ['the profile', formulaMap(problem.m), x],
    ['a march in forward mode', marchMap(paths[0], layout, 'forward'), inputs],
    ['a march in reverse mode', marchMap(paths[1], layout, 'reverse'), inputs],
    [
      'the receivers',
      receiversMap(
        paths.map(({ scene }) => scene),
        layout,
      ),
      outputs,
    ],
    ['readings of the field', observations[0].residuals, outputs],
    ['weather sensors', observations[2].residuals, outputs],
    ['the whole problem', compose(problem.model, residuals), x],
  ])('%s has w·(Jv) = (Jᵀw)·v, and the Jv of dual numbers', (_, map, at) =>
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const { normal } = seededRandom(seed);
        const direction = at.map(normal);
        const {
          value,
          tangents: [tangent],
        } = orThrow(map.jvp(at, [direction]));
        const weights = value.map(normal);
        const pulled = orThrow(map.vjp(at, () => E.right(weights)));
        expect(Math.abs(dot(weights, tangent) - dot(pulled.gradient, direction))).toBeLessThan(
          1e-9 * norm(weights) * norm(tangent),
        );
        expect([pulled.value, orThrow(map.value(at))]).toEqual([value, value]);
        expect(norm(subtract(jvp(map.over, at, direction).product, tangent))).toBeLessThan(
          1e-8 * norm(tangent),
        );
      }),
      runs(2),
    ),
  );
});

it('a failure keeps its cause through composed and stacked maps, in every mode', () => {
  const failed = () => solveFailed('The cause.');
  const square = interpretedMap((S, x) => x.map((value) => S.mul(value, value)));
  const double = formulaMap(compileFormula((S, [value]) => [S.mul(value, 2)], { inputs: 1 }));
  const map = compose(
    double,
    stack(identityMap, square, { ...square, value: failed, jvp: failed, vjp: failed }),
    square,
  );
  for (const result of [map.value([1]), map.jvp([1], [[1]]), map.vjp([1], E.right)])
    expect(refusalOf(result)).toBe('solve-failed: The cause.');
});

describe('the blocks of the site predict what a simulation of the true geometry does', () => {
  const wavenumberPerM = (2 * Math.PI * 1e9) / 299_792_458;
  const { source, profile } = scenarioWith();

  /** The RMS residual with the error in the unknowns, and with it left out. */
  function missesOf(
    uncertainty: object,
    values: Record<string, number>,
    moved: typeof receivers,
    antennaM = source.heightM,
  ) {
    const problem = problemWith({ nodesM: [0, 40] }, { receivers, uncertainty });
    const { samples } = orThrow(
      simulate({ source: { ...source, heightM: antennaM }, profile, receivers: moved, tolerance: 1e-4 }),
    );
    const step = stepOf(
      samples.map((u, i) => C.mul(u, C.cis(wavenumberPerM * (moved[i].rangeM - receivers[i].rangeM)))),
    );
    return [values, {}].map((known: Record<string, number>) => {
      const x = problem.unknowns.map(({ name, start }) => known[name] ?? start);
      return Math.sqrt(sumOfSquares(residualsAt(problem, step, x)) / samples.length);
    });
  }
  const onSecondMast = (move: (heightM: number) => number) =>
    receivers.map(({ rangeM, heightM }, i) => ({ rangeM: rangeM + (i < 3 ? 0 : move(heightM)), heightM }));

  it.each<[string, Parameters<typeof missesOf>]>([
    [
      'a lean',
      [
        { mastLeanDeg: 0.1 },
        { 'mastLeanDeg[1]': 0.2 },
        onSecondMast((z) => z * Math.tan((0.2 * Math.PI) / 180)),
      ],
    ],
    ['a surveyed range', [{ mastRangeM: 0.02 }, { 'mastRangeM[1]': 1500.04 }, onSecondMast(() => 0.04)]],
    ['a paced range', [{ mastRangeM: 10 }, { 'mastRangeM[1]': 1515 }, onSecondMast(() => 15)]],
    [
      'the tide',
      [
        { waterLevelM: 1 },
        { waterLevelM: -1.5 },
        receivers.map((each) => ({ ...each, heightM: each.heightM + 1.5 })),
        11.5,
      ],
    ],
    [
      'a height',
      [
        { receiverHeightM: 0.3 },
        { 'receiverHeightM[2]': 33.5 },
        receivers.with(2, { rangeM: 1000, heightM: 33.5 }),
      ],
    ],
  ])('%s', (_, args) => {
    const [withIt, withoutIt] = missesOf(...args);
    expect(withIt).toBeLessThan(4e-3);
    expect(withoutIt).toBeGreaterThan(2e-2);
  });
});
