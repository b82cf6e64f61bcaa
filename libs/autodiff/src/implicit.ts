// Roots and fixed points. However one is found, the implicit function theorem gives its derivatives.
import { apply, vectorRule } from '#internal/algebra';
import { real, solveLinear, type Operand, type Scalar } from 'ductwave/algebra';
import { forwardJacobian, pushForward } from './forward.js';

/** As many values as there are unknowns. */
export type Equations = <B>(
  T: Scalar<B>,
  unknowns: readonly B[],
  parameters: readonly B[],
) => readonly Operand<B>[];

export interface RootOptions<A> {
  /** Where the search starts. The root has no slope in it, so it may be the result of a search of your own. */
  readonly start: readonly Operand<A>[];
  readonly parameters?: readonly Operand<A>[];
}

type Vector = readonly number[];

const MOST_STEPS = 200;
const MOST_HALVINGS = 60;
/** Of a step of Newton's, over the unknown. After the first the next is rounding; the second allows for noise. */
const SETTLED = { quietly: 1e-15, ifNoBetter: 1e-7 };

const sizeOf = (values: Vector): number => values.reduce((total, value) => Math.hypot(total, value), 0);

/** Newton's method, with each step halved until it helps. It gives NaN where it finds no root. */
export function newton(
  residuals: (y: Vector) => Vector,
  jacobian: (y: Vector) => readonly Vector[],
  start: Vector,
): number[] {
  let [y, misses] = [[...start], residuals(start)];
  for (let count = 0; count < MOST_STEPS; count++) {
    if (sizeOf(misses) === 0) return y;
    const step = solveLinear(real, jacobian(y), misses);
    const moved = (share: number): number[] => y.map((value, i) => value - share * step[i]);
    if (step.every((move, i) => Math.abs(move) <= SETTLED.quietly * Math.abs(y[i]))) return moved(1);
    const helps = (halvings: number): boolean => sizeOf(residuals(moved(2 ** -halvings))) < sizeOf(misses);
    let halvings = 0;
    while (halvings < MOST_HALVINGS && !helps(halvings)) halvings++;
    if (halvings === MOST_HALVINGS)
      return sizeOf(step) <=
        SETTLED.ifNoBetter * Math.max(sizeOf(y), Number.EPSILON ** 0.5 * (sizeOf(start) || 1))
        ? y
        : y.fill(NaN);
    y = moved(2 ** -halvings);
    misses = residuals(y);
  }
  return y.fill(NaN);
}

/** Plain iteration, which finds the fixed point that attracts the start. It stays at the start if that runs away. */
export function iterated(map: (y: Vector) => Vector, start: Vector): Vector {
  const gap = (y: Vector): number => sizeOf(map(y).map((value, i) => value - y[i]));
  let y = start;
  for (let count = 0; count < MOST_STEPS; count++) y = map(y);
  return gap(y) < gap(start) ? y : start;
}

function checked(equations: Equations, count: number): Equations {
  return (T, unknowns, parameters) => {
    const values = equations(T, unknowns, parameters);
    if (Array.isArray(values) && values.length === count) return values;
    throw new TypeError(`The equations must give an array of ${count}: one value for each unknown.`);
  };
}

function solution<A>(
  S: Scalar<A>,
  name: string,
  { start, parameters = [] }: RootOptions<A>,
  equations: Equations,
  nearer: (start: Vector, parameters: Vector) => Vector,
): A[] {
  const count = start.length;
  const inUnknowns = <B>(T: Scalar<B>, unknowns: readonly B[], held: readonly B[]): B[][] =>
    forwardJacobian(T, (U, y) => equations(U, y, held.map(U.lift)), unknowns).jacobian;
  const rule = vectorRule(
    {
      name,
      outputs: count,
      value: (args) => {
        const held = args.slice(count);
        return newton(
          (y) => equations(real, y, held),
          (y) => inUnknowns(real, y, held),
          nearer(args.slice(0, count), held),
        );
      },
      tangent: (T, args, unknowns, direction) => {
        const held = args.slice(count);
        const pushed = pushForward(
          T,
          (U, p) => equations(U, unknowns.map(U.lift), p),
          held,
          direction.slice(count),
        );
        return solveLinear(
          T,
          inUnknowns(T, unknowns, held),
          pushed.product.map((rate) => T.neg(rate)),
        );
      },
    },
    count + parameters.length,
  );
  return apply(S, rule, [...start, ...parameters]);
}

/** The unknowns at which every residual is 0, or NaN if Newton's method finds none from the start. */
export const root = <A>(S: Scalar<A>, options: RootOptions<A>, residuals: Equations): A[] =>
  solution(S, 'root', options, checked(residuals, options.start.length), (start) => start);

/** The unknowns that `map` leaves as they are, or NaN if none are found from the start. */
export function fixedPoint<A>(S: Scalar<A>, options: RootOptions<A>, map: Equations): A[] {
  const next = checked(map, options.start.length);
  return solution(
    S,
    'fixedPoint',
    options,
    (T, unknowns, parameters) => next(T, unknowns, parameters).map((value, i) => T.sub(value, unknowns[i])),
    (start, held) => iterated((y) => next(real, y, held), start),
  );
}
