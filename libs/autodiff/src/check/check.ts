import { real } from 'ductwave/algebra';
import type { ScalarFunction, VectorFunction } from '../functions.js';
import { gradient, jvp, vjp } from '../over.js';
import { claimedMatrices, type GradientClaim, type JacobianClaim, sized } from './claim.js';
import { type Difference, difference } from './differences.js';
import { directionalChecks } from './directional.js';
import { judge } from './judge.js';
import { type DerivativeCheck, type EntryCheck, report, type Source } from './report.js';
import { sampleInput } from './sample.js';

export interface CheckOptions {
  /** Relative; 1e-6 by default. */
  readonly tolerance?: number;
  /** A sizeable change in each input. The steps run from a quarter of it downward. */
  readonly scale?: number | readonly number[];
}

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

function check(
  claim: JacobianClaim,
  point: ArrayLike<number>,
  options: CheckOptions,
  name: Source,
): DerivativeCheck {
  const x = Array.from(point);
  const { tolerance = 1e-6 } = options;
  if (x.length === 0 || !x.every(Number.isFinite))
    throw new RangeError('The point must be an array of finite numbers.');
  if (!(tolerance > 0 && tolerance < 1)) throw new RangeError('The tolerance must lie between 0 and 1.');
  const given = givenScales(x, options);
  const centre = Array.from(claim.value([...x]));
  if (centre.length === 0 || centre.some((value) => typeof value !== 'number')) {
    throw new TypeError(
      'The value must be a number for checkGradient, and an array of numbers for checkJacobian.',
    );
  }
  const matrices = claimedMatrices(claim, x, centre, name);

  const ladders = x.map((_, j) => sampleInput(claim.value, x, centre, j, given[j]));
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

  const moves = x.map((entry, j) => given[j] ?? (Math.abs(entry) || 1));
  const { taylor, dotProduct } = directionalChecks(claim, x, moves, outputs, tolerance);
  return report(entries, taylor, dotProduct);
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
  return check(claim, x, options, 'jacobian');
}

/** Judges a gradient by finite differences, the order of the Taylor remainder and the dot-product test. */
export function checkGradient(
  f: GradientClaim | ScalarFunction,
  x: ArrayLike<number>,
  options: CheckOptions = {},
): DerivativeCheck {
  const claim: GradientClaim =
    typeof f === 'function'
      ? {
          value: (y) => f(real, y),
          gradient: (y) => gradient(f, y, { mode: 'reverse' }),
          jvp: (y, direction) => jvp((S, z) => [f(S, z)], y, direction).product[0],
        }
      : f;
  const { jvp: along } = claim;
  return check(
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
