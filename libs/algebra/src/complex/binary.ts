import { branchParts } from '../branch.js';
import { ofTwo } from '../misuse.js';
import type { Complex, Operand, Scalar } from '../scalar.js';
import type { ComplexArithmetic } from './arithmetic.js';

type Roots<A> = Pick<Scalar<Complex<A>>, 'sqrt' | 'log'>;

/** Powers, and the holomorphic continuations of hypot and atan2. */
export function complexBinary<A>(
  S: Scalar<A>,
  C: ComplexArithmetic<A> & Roots<A>,
): Pick<Scalar<Complex<A>>, 'pow' | 'hypot' | 'atan2'> {
  type Z = Operand<Complex<A>>;
  const modulus = (z: Z): A => S.hypot(C.of(z).re, C.of(z).im);

  const integerPower = (z: Complex<A>, n: number): Complex<A> => {
    if (n < 0) return integerPower(C.div(1, z), -n);
    if (n < 2) return n === 0 ? C.of(1) : z;
    const half = integerPower(z, Math.floor(n / 2));
    const even = C.mul(half, half);
    return n % 2 === 0 ? even : C.mul(even, z);
  };

  const pow = (base: Z, exponent: Z): Complex<A> => {
    const [z, w] = [C.of(base), C.of(exponent)];
    if (typeof exponent === 'number' && Number.isSafeInteger(exponent)) return integerPower(z, exponent);
    const radius = modulus(z);
    const log = C.log(z);
    const size = S.mul(S.pow(radius, w.re), S.exp(S.neg(S.mul(w.im, log.im))));
    const angle = S.add(S.mul(w.re, log.im), S.strongMul(w.im, log.re));
    const polar = (): Complex<A> => ({
      re: S.strongMul(size, S.cos(angle)),
      im: S.strongMul(size, S.sin(angle)),
    });
    // The polar form has no derivative at the origin, where a whole power has one.
    const whole = S.peek(w.im) === 0 ? (S.peek(w.re) ?? NaN) : NaN;
    if (!Number.isSafeInteger(whole)) return polar();
    return branchParts(S, 0, radius, polar, () => integerPower(z, whole));
  };

  const hypot = (a: Z, b: Z): Complex<A> => {
    const scale = S.max(modulus(a), modulus(b));
    const shrink = (part: A): A => S.strongDiv(part, scale);
    const squaresApart = (p: A, q: A): A => S.mul(shrink(S.sub(p, q)), shrink(S.add(p, q)));
    // Adding −0 changes no sign, so a real operand keeps the other on its side of the branch cut.
    const cross = (z: Z): Operand<A> => (typeof z === 'number' ? -0 : S.mul(shrink(z.re), shrink(z.im)));
    const root = C.sqrt({
      re: S.add(squaresApart(C.of(a).re, C.of(b).im), squaresApart(C.of(b).re, C.of(a).im)),
      im: S.mul(2, S.add(cross(a), cross(b))),
    });
    return { re: S.mul(root.re, scale), im: S.mul(root.im, scale) };
  };

  const atan2 = (a: Z, b: Z): Complex<A> => {
    const [y, x] = [C.of(a), C.of(b)];
    const forward = { re: S.sub(x.re, y.im), im: S.add(y.re, x.im) };
    const backward = { re: S.add(x.re, y.im), im: S.sub(x.im, y.re) };
    const length = hypot(a, b);
    const awayFromOrigin = (): Complex<A> => ({
      re: C.log(C.div(forward, length)).im,
      im: S.mul(0.5, S.log(S.div(modulus(backward), modulus(forward)))),
    });
    const size = S.max(modulus(a), modulus(b));
    return branchParts(S, size, Number.MIN_VALUE, () => C.of(0), awayFromOrigin);
  };

  return { pow, hypot: ofTwo('hypot', hypot), atan2 };
}
