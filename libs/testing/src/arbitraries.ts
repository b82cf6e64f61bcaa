import type { Complex, Dual, DualScalar, Operand, Scalar } from 'ductwave/algebra';
import type { ScalarFunction } from 'ductwave/autodiff';
import { toText, trace, type Trace } from 'ductwave/symbolic';
import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';

const GRID = 1e9;

/** Numbers spread evenly over a range, shrinking toward its middle. Most of `fc.double`'s are tiny. */
export const reals = (min = -2, max = 2): fc.Arbitrary<number> =>
  fc
    .integer({ min: -GRID, max: GRID })
    .map((k) => Math.min(max, Math.max(min, (min + max) / 2 + ((max - min) / 2) * (k / GRID))));

/** Arrays of `length` numbers, each drawn from `entries`. */
export const points = (length: number, entries = reals()): fc.Arbitrary<number[]> =>
  fc.array(entries, { minLength: length, maxLength: length });

/** Complex numbers whose real and imaginary parts are drawn from `parts`. */
export const complexes = <A>(parts: fc.Arbitrary<A>): fc.Arbitrary<Complex<A>> =>
  fc.tuple(parts, parts).map(([re, im]) => ({ re, im }));

/** Dual numbers of `D` whose value and tangent are drawn from `parts`. */
export const duals = <A>(D: DualScalar<A>, parts: fc.Arbitrary<A>): fc.Arbitrary<Dual<A>> =>
  fc.tuple(parts, parts).map(([value, tangent]) => D.make(value, tangent));

type Step = <A>(S: Scalar<A>, a: Operand<A>, b: Operand<A>) => A;

const positive = <A>(S: Scalar<A>, a: Operand<A>): A => S.add(S.hypot(a, 1), 0.5);
const small = <A>(S: Scalar<A>, a: Operand<A>): A => S.mul(0.7, S.sin(a));

/** Each is smooth for all real operands, and grows slowly enough to be chained. */
const STEPS: readonly Step[] = [
  (S, a, b) => S.add(a, b),
  (S, a, b) => S.sub(a, b),
  (S, a, b) => S.mul(a, S.tanh(b)),
  (S, a, b) => S.div(a, positive(S, b)),
  (S, a, b) => S.pow(positive(S, a), small(S, b)),
  (S, a, b) => S.atan2(a, positive(S, b)),
  (S, a) => S.pow(small(S, a), 3),
  (S, a) => S.log1p(S.abs2(a)),
  ...(['neg', 'sin', 'cos', 'atan', 'asinh'] as const).map(
    (name): Step =>
      (S, a) =>
        S[name](a),
  ),
  ...(['sqrt', 'cbrt', 'log', 'acosh'] as const).map(
    (name): Step =>
      (S, a) =>
        S[name](positive(S, a)),
  ),
  ...(['exp', 'expm1', 'tan', 'asin', 'acos', 'sinh', 'cosh', 'atanh'] as const).map(
    (name): Step =>
      (S, a) =>
        S[name](small(S, a)),
  ),
];

/** Random smooth functions of `inputs` real values, which reuse their intermediate results and print as formulas. */
export function smoothFunctions(inputs: number, maxSteps = 8): fc.Arbitrary<ScalarFunction> {
  const steps = fc.array(fc.tuple(fc.constantFrom(...STEPS), fc.nat()), {
    minLength: 1,
    maxLength: maxSteps,
  });
  return fc.tuple(points(inputs), steps).map(([weights, program]) => {
    const f: ScalarFunction = (S, x) => {
      const values = [...x, x.reduce((total, entry, i) => S.add(total, S.mul(weights[i], entry)), S.zero)];
      for (const [step, pick] of program)
        values.push(step(S, values[values.length - 1], values[pick % values.length]));
      return values[values.length - 1];
    };
    const formula = (): string =>
      E.match(String, ({ outputs }: Trace) => toText(outputs[0]))(trace(f, inputs));
    return Object.assign(f, { [fc.toStringMethod]: formula });
  });
}
