import { ofTwo } from '../misuse.js';
import type { Complex, Operand, Scalar, UnaryName, UnaryOperations } from '../scalar.js';
import { complexArithmetic } from './arithmetic.js';
import { complexBinary } from './binary.js';
import { complexElementary } from './elementary.js';
import { partRules } from './part-rules.js';

/** The dictionary that `complex` gives. */
export interface ComplexScalar<A> extends Scalar<Complex<A>> {
  readonly make: (re: Operand<A>, im: Operand<A>) => Complex<A>;
  readonly fromReal: (re: Operand<A>) => Complex<A>;
  readonly scale: (z: Operand<Complex<A>>, factor: Operand<A>) => Complex<A>;
  /** e^(i·angle) */
  readonly cis: (angle: Operand<A>) => Complex<A>;
}

export interface ComplexOptions {
  /** False makes division branch-free and faster, but right only for divisors between 1e-75 and 1e75. */
  readonly guardDivision?: boolean;
}

function dictionaryOver<A>(S: Scalar<A>, guardDivision: boolean): ComplexScalar<A> {
  const arithmetic = complexArithmetic(S, guardDivision);
  const { of } = arithmetic;
  const elementary = Object.fromEntries(
    Object.entries(complexElementary(S, arithmetic)).map(([name, f]) => [
      name,
      (z: Operand<Complex<A>>) => f(of(z)),
    ]),
  ) as Pick<UnaryOperations<Complex<A>>, Exclude<UnaryName, 'neg' | 'conj'>>;

  const ifLess: ComplexScalar<A>['ifLess'] = (a, b, then, otherwise) => ({
    re: S.ifLess(of(a).re, of(b).re, of(then).re, of(otherwise).re),
    im: S.ifLess(of(a).re, of(b).re, of(then).im, of(otherwise).im),
  });

  return {
    ...arithmetic,
    ...elementary,
    ...complexBinary(S, { ...arithmetic, ...elementary }),
    isComplex: true,
    zero: of(0),
    one: of(1),
    ifLess,
    min: ofTwo('min', (a, b) => ({ re: S.min(of(a).re, of(b).re), im: ifLess(b, a, b, a).im })),
    max: ofTwo('max', (a, b) => ({ re: S.max(of(a).re, of(b).re), im: ifLess(a, b, b, a).im })),
    primal: (z) => S.primal(of(z).re),
    peek: (z) => S.peek(of(z).re),
    call: (rule, args) => {
      if (rule.reads)
        return {
          re: S.call(
            rule,
            args.map((z) => of(z).re),
          ),
          im: S.zero,
        };
      const rules = partRules(rule, complex);
      const parts = args.flatMap((z) => [of(z).re, of(z).im]);
      return { re: S.call(rules.re, parts), im: S.call(rules.im, parts) };
    },
    make: (re, im) => ({ re: S.of(re), im: S.of(im) }),
    fromReal: (re) => ({ re: S.of(re), im: S.zero }),
    scale: (z, factor) => ({ re: S.mul(of(z).re, factor), im: S.mul(of(z).im, factor) }),
    cis: (angle) => ({ re: S.cos(angle), im: S.sin(angle) }),
  };
}

/** Building a dictionary costs as much as a thousand operations, and formulas ask for theirs at every call. */
const guarded = new WeakMap<object, unknown>();

/** Complex numbers whose parts are values of S, which must itself be real. */
export function complex<A>(S: Scalar<A>, { guardDivision = true }: ComplexOptions = {}): ComplexScalar<A> {
  if (S.isComplex) throw new TypeError('These numbers are complex already: use them as they are.');
  if (!guardDivision) return dictionaryOver(S, false);
  if (!guarded.has(S)) guarded.set(S, dictionaryOver(S, true));
  return guarded.get(S) as ComplexScalar<A>;
}
