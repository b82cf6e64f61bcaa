import { real } from 'ductwave/algebra';
import type { ScalarFunction, VectorFunction } from '../functions.js';
import { gradient, jvp, vjp } from '../over.js';
import {
  type AsyncGradientClaim,
  claimedMatrices,
  type GradientClaim,
  type JacobianClaim,
  sized,
} from './claim.js';
import { type Difference, difference, type Ladder } from './differences.js';
import { directionalChecks } from './directional.js';
import { checkAlong } from './few-directions.js';
import { judge } from './judge.js';
import { type DerivativeCheck, type EntryCheck, report, type Source } from './report.js';
import { sampled, sampledLater, sampleInput, type Sampling } from './sample.js';

export interface CheckOptions {
  /** Relative; 1e-6 by default. */
  readonly tolerance?: number;
  /** A sizeable change in each input. The steps run from a quarter of it downward. */
  readonly scale?: number | readonly number[];
}

export interface GradientCheckOptions extends CheckOptions {
  /** Check only along so many directions, at about 14 calls each, and not entry by entry. */
  readonly directions?: number;
}

const MOST_DIRECTIONS = 100;

const largest = (values: readonly number[]): number =>
  values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);

function givenScales(x: readonly number[], { scale }: CheckOptions): readonly (number | undefined)[] {
  const scales = typeof scale === 'object' ? sized('The scale', scale, x.length) : x.map(() => scale);
  if (scales.every((entry) => entry === undefined || (entry > 0 && entry < Infinity))) return scales;
  throw new RangeError('Each scale must be a positive number.');
}

/** For each entry of a row, its own size or, if larger, the size at which it would matter as much as any. */
function slopeScales(row: readonly Difference[], sizes: readonly number[]): number[] {
  const swing = largest(row.map(({ secant, reach }) => secant * reach));
  return row.map(({ secant }, j) => Math.max(secant, swing / sizes[j]));
}

function checkedPoint(
  point: ArrayLike<number>,
  { tolerance = 0.5, directions = 1 }: GradientCheckOptions,
): number[] {
  const x = Array.from(point);
  if (x.length === 0 || !x.every(Number.isFinite))
    throw new RangeError('The point must be an array of finite numbers.');
  if (!(tolerance > 0 && tolerance < 1)) throw new RangeError('The tolerance must lie between 0 and 1.');
  if (!(Number.isInteger(directions) && directions >= 1 && directions <= MOST_DIRECTIONS))
    throw new RangeError(`The count of directions must be a whole number from 1 to ${MOST_DIRECTIONS}.`);
  return x;
}

function* check(
  claim: Omit<JacobianClaim, 'value'>,
  x: readonly number[],
  centre: readonly number[],
  options: GradientCheckOptions,
  name: Source,
): Sampling<DerivativeCheck> {
  const { tolerance = 1e-6, directions } = options;
  const given = givenScales(x, options);
  if (centre.length === 0 || centre.some((value) => typeof value !== 'number')) {
    throw new TypeError(
      'The value must be a number for checkGradient, and an array of numbers for checkJacobian. For a promise, use checkGradientAsync.',
    );
  }
  const matrices = claimedMatrices(claim, x, centre, name);

  const moves = x.map((entry, j) => given[j] ?? (Math.abs(entry) || 1));
  if (name === 'gradient' && directions !== undefined)
    return yield* checkAlong(
      { x, value: centre[0], gradient: matrices[0].rows[0], moves },
      directions,
      tolerance,
    );

  const ladders: Ladder[][] = [];
  for (const j of x.keys()) ladders.push(yield* sampleInput(x, centre, j, given[j]));
  const sizes = x.map((entry, j) => given[j] ?? Math.max(Math.abs(entry), 1));
  const outputs = centre.map((value, i) => {
    const slopes = matrices[0].rows[i];
    const rounding = Number.EPSILON * largest(slopes.map((slope, j) => slope * x[j]));
    const found = ladders.map((ladder) => difference(ladder[i], rounding));
    return { value, slopes, rounding, found, scales: slopeScales(found, sizes) };
  });
  const entries = matrices.flatMap(({ source, rows }) =>
    outputs.flatMap(({ found, scales }, output) =>
      rows[output].map((claimed, input): EntryCheck => {
        const { estimate, error } = found[input];
        const verdict = judge(claimed, found[input], scales[input], tolerance);
        return { source, output, input, claimed, estimate, error, verdict };
      }),
    ),
  );

  const { taylor, dotProduct } = yield* directionalChecks(claim, x, moves, outputs, tolerance);
  return report(entries, taylor, dotProduct);
}

function checkAtOnce(
  claim: JacobianClaim,
  point: ArrayLike<number>,
  options: GradientCheckOptions,
  name: Source,
): DerivativeCheck {
  const x = checkedPoint(point, options);
  return sampled(check(claim, x, Array.from(claim.value([...x])), options, name), claim.value);
}

/** Judges the derivatives of a function of many outputs. A function over `Scalar` is checked in both modes. */
export function checkJacobian(
  f: JacobianClaim | VectorFunction,
  x: ArrayLike<number>,
  options: CheckOptions = {},
): DerivativeCheck {
  const claim: JacobianClaim =
    typeof f === 'function'
      ? {
          value: (y) => f(real, y),
          jvp: (y, direction) => jvp(f, y, direction).product,
          vjp: (y, weights) => vjp(f, y, weights).product,
        }
      : f;
  return checkAtOnce(claim, x, options, 'jacobian');
}

/** Judges a gradient by finite differences, the order of the Taylor remainder and the dot-product test. */
export function checkGradient(
  f: GradientClaim | ScalarFunction,
  x: ArrayLike<number>,
  options: GradientCheckOptions = {},
): DerivativeCheck {
  const claim: GradientClaim =
    typeof f === 'function'
      ? {
          value: (y) => f(real, y),
          gradient: (y) => gradient(f, y, { mode: 'reverse' }),
          jvp: (y, direction) => jvp((S, z) => [f(S, z)], y, direction).product[0],
        }
      : f;
  const along = options.directions === undefined ? claim.jvp : undefined;
  return checkAtOnce(
    {
      value: (y) => [claim.value(y)],
      jacobian: (y) => [claim.gradient(y)],
      jvp: along && ((y, direction) => [along(y, direction)]),
    },
    x,
    options,
    'gradient',
  );
}

/** `checkGradient` for a function that answers later. It asks for one gradient, and makes one call at a time. */
export async function checkGradientAsync(
  claim: AsyncGradientClaim,
  point: ArrayLike<number>,
  options: GradientCheckOptions = {},
): Promise<DerivativeCheck> {
  if (typeof claim?.value !== 'function' || typeof claim.gradient !== 'function')
    throw new TypeError('Give { value, gradient }: two functions of the point, which may be async.');
  const x = checkedPoint(point, options);
  const value = async (y: number[]): Promise<number[]> => [await claim.value(y)];
  const [centre, slopes] = [await value([...x]), await claim.gradient([...x])];
  return sampledLater(check({ jacobian: () => [slopes] }, x, centre, options, 'gradient'), value);
}
