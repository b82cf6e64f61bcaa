import { dot, type Operand, real, type Scalar } from 'ductwave/algebra';
import {
  checkGradient,
  checkJacobian,
  type CheckOptions,
  type DerivativeCheck,
  type GradientClaim,
  jacobian,
  type JacobianClaim,
  jvp,
  type ScalarFunction,
  type VectorFunction,
  vjp,
} from 'ductwave/autodiff';
import fc from 'fast-check';
import { reals } from './arbitraries.js';

/** Named properties, each for `fc.assert`. */
export type Laws = Readonly<Record<string, fc.IProperty<unknown[]>>>;

const norm = (values: readonly number[]): number =>
  values.reduce((total, value) => Math.hypot(total, value), 0);

function requireClose(left: readonly number[], right: readonly number[], allowed: number): void {
  if (left.length === right.length && norm(left.map((value, i) => value - right[i])) <= allowed) return;
  throw new Error(`[${left.join(', ')}] and [${right.join(', ')}] differ by more than ${allowed}.`);
}

/** The laws of a commutative ring, up to rounding. `parts` lists the plain numbers inside a value. */
export function ringLaws<A>(
  S: Pick<Scalar<A>, 'add' | 'sub' | 'mul' | 'zero' | 'one'>,
  values: fc.Arbitrary<A>,
  parts: (a: A) => readonly number[],
  tolerance = 1e-14,
): Laws {
  const { add, sub, mul, zero, one } = S;
  const law = (sides: (a: A, b: A, c: A) => readonly [A, A]): Laws[string] =>
    fc.property(values, values, values, (...operands) => {
      const [left, right] = sides(...operands);
      const size = operands.reduce((total, operand) => total * (1 + norm(parts(operand))), 1);
      requireClose(parts(left), parts(right), tolerance * size);
    });
  return {
    'addition is associative': law((a, b, c) => [add(add(a, b), c), add(a, add(b, c))]),
    'addition is commutative': law((a, b) => [add(a, b), add(b, a)]),
    'zero is neutral': law((a) => [add(a, zero), a]),
    'subtraction undoes addition': law((a, b) => [sub(add(a, b), b), a]),
    'multiplication is associative': law((a, b, c) => [mul(mul(a, b), c), mul(a, mul(b, c))]),
    'multiplication is commutative': law((a, b) => [mul(a, b), mul(b, a)]),
    'one is neutral': law((a) => [mul(a, one), a]),
    'multiplication distributes': law((a, b, c) => [mul(a, add(b, c)), add(mul(a, b), mul(a, c))]),
  };
}

/** A point where the checker cannot tell is skipped, and fast-check fails a run that skips too many. */
const verdictLaw = (points: fc.Arbitrary<number[]>, check: (x: number[]) => DerivativeCheck): Laws[string] =>
  fc.property(points, (x) => {
    const { verdict, message } = check(x);
    fc.pre(verdict !== 'cannot tell');
    if (verdict === 'wrong') throw new Error(message);
  });

/** `checkGradient` finds the gradient right at every point. */
export const gradientLaw = (
  f: GradientClaim | ScalarFunction,
  points: fc.Arbitrary<number[]>,
  options?: CheckOptions,
): Laws[string] => verdictLaw(points, (x) => checkGradient(f, x, options));

/** `checkJacobian` finds the derivatives right at every point. */
export const jacobianLaw = (
  f: JacobianClaim | VectorFunction,
  points: fc.Arbitrary<number[]>,
  options?: CheckOptions,
): Laws[string] => verdictLaw(points, (x) => checkJacobian(f, x, options));

/** What must hold of any differentiable function over `Scalar`. It fails if `f` drops or mistakes a derivative. */
export function derivativeLaws(f: VectorFunction, points: fc.Arbitrary<number[]>, tolerance = 1e-10): Laws {
  const law = (
    sides: (x: number[], u: number[], v: number[]) => readonly [number[], number[]],
  ): Laws[string] =>
    fc.property(points, fc.infiniteStream(reals(-1, 1)), (x, random) => {
      const [u, v] = [0, 1].map(() => x.map((): number => random.next().value));
      requireClose(...sides(x, u, v), tolerance * (1 + norm(jacobian(f, x).flat())));
    });
  return {
    'derivatives agree with differences': jacobianLaw(f, points),
    'forward mode equals reverse mode': law((x) => [
      jacobian(f, x, { mode: 'forward' }).flat(),
      jacobian(f, x, { mode: 'reverse' }).flat(),
    ]),
    'the derivative is linear in its direction': law((x, u, v) => {
      const [alongU, alongV] = [u, v].map((direction) => jvp(f, x, direction).product);
      const alongBoth = jvp(
        f,
        x,
        u.map((entry, i) => 2 * entry + v[i]),
      ).product;
      return [alongBoth, alongU.map((entry, i) => 2 * entry + alongV[i])];
    }),
    'vjp is the transpose of jvp': law((x, u, v) => {
      const { product } = jvp(f, x, u);
      const weights = product.map((_, i) => v[i % v.length]);
      return [[dot(real, weights, product)], [dot(real, vjp(f, x, weights).product, u)]];
    }),
    'the chain rule holds': law((x, u, v) => {
      // A curve that leaves x with velocity u.
      const curve = <A>(S: Scalar<A>, t: Operand<A>): A[] =>
        x.map((entry, i) => S.add(entry, S.add(S.mul(u[i], S.sin(t)), S.mul(v[i], S.abs2(t)))));
      const composed = jacobian((S, [t]) => f(S, curve(S, t)), [0]).flat();
      return [composed, jacobian(f, x).map((row) => dot(real, row, u))];
    }),
  };
}
