import { branchParts } from '../branch.js';
import { refuseExtra } from '../misuse.js';
import type { Complex, Operand, Scalar } from '../scalar.js';

type Binary<A> = (a: Operand<A>, b: Operand<A>) => A;

export type ComplexArithmetic<A> = Pick<
  Scalar<Complex<A>>,
  'of' | 'add' | 'sub' | 'mul' | 'div' | 'strongMul' | 'strongDiv' | 'neg' | 'conj'
>;

const isInfinite = (x: number | undefined): boolean => x === Infinity || x === -Infinity;

/** As in C99, a real operand leaves the imaginary part alone, so the sign of a zero there survives. */
export function complexArithmetic<A>(S: Scalar<A>, guardDivision: boolean): ComplexArithmetic<A> {
  const { add, sub, neg } = S;
  const of = (z: Operand<Complex<A>>): Complex<A> =>
    typeof z === 'number' ? { re: S.of(z), im: S.zero } : z;

  const multiplyWith = (mul: Binary<A>): Binary<Complex<A>> => {
    const scale = (z: Complex<A>, factor: number): Complex<A> => ({
      re: mul(z.re, factor),
      im: mul(z.im, factor),
    });
    return (a, b, extra?: unknown, following?: unknown) => {
      if (extra !== undefined) refuseExtra('mul', following);
      if (typeof b === 'number') return scale(of(a), b);
      if (typeof a === 'number') return scale(b, a);
      return { re: sub(mul(a.re, b.re), mul(a.im, b.im)), im: add(mul(a.re, b.im), mul(a.im, b.re)) };
    };
  };
  const mul = multiplyWith(S.mul);
  const conj = (z: Operand<Complex<A>>): Complex<A> => ({ re: of(z).re, im: neg(of(z).im) });

  /** Smith's method, which squares nothing. It wants |c| ≥ |d| in (a + ib)/(c + id). */
  const smith = (times: Binary<A>, over: Binary<A>, a: A, b: A, c: A, d: A): Complex<A> => {
    const ratio = S.strongDiv(d, c);
    const scale = add(c, S.mul(d, ratio));
    return { re: over(add(a, times(b, ratio)), scale), im: over(sub(b, times(a, ratio)), scale) };
  };

  const divideWith =
    (times: Binary<A>, over: Binary<A>): Binary<Complex<A>> =>
    (numerator, w, extra?: unknown, following?: unknown) => {
      if (extra !== undefined) refuseExtra('div', following);
      const z = of(numerator);
      if (typeof w === 'number') return { re: over(z.re, w), im: over(z.im, w) };
      if (!guardDivision) {
        const inverse = S.div(1, add(S.mul(w.re, w.re), S.mul(w.im, w.im)));
        const { re, im } = mul(numerator, conj(w));
        return { re: times(re, inverse), im: times(im, inverse) };
      }
      if (isInfinite(S.peek(w.re)) || isInfinite(S.peek(w.im))) return mul(z, 0);
      return branchParts(
        S,
        S.abs(w.re),
        S.abs(w.im),
        () => smith(times, over, z.im, neg(z.re), w.im, neg(w.re)),
        () => smith(times, over, z.re, z.im, w.re, w.im),
      );
    };

  return {
    of,
    add: (a, b, extra?: unknown, following?: unknown) => {
      if (extra !== undefined) refuseExtra('add', following);
      if (typeof b === 'number') return { re: add(of(a).re, b), im: of(a).im };
      if (typeof a === 'number') return { re: add(a, b.re), im: b.im };
      return { re: add(a.re, b.re), im: add(a.im, b.im) };
    },
    sub: (a, b, extra?: unknown, following?: unknown) => {
      if (extra !== undefined) refuseExtra('sub', following);
      if (typeof b === 'number') return { re: sub(of(a).re, b), im: of(a).im };
      if (typeof a === 'number') return { re: sub(a, b.re), im: neg(b.im) };
      return { re: sub(a.re, b.re), im: sub(a.im, b.im) };
    },
    mul,
    strongMul: multiplyWith(S.strongMul),
    div: divideWith(S.mul, S.div),
    strongDiv: divideWith(S.strongMul, S.strongDiv),
    neg: (z) => ({ re: neg(of(z).re), im: neg(of(z).im) }),
    conj,
  };
}
