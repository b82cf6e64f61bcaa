import type { Complex, Scalar } from 'ductwave/algebra';
import type { Scene } from '../scene.js';
import type { Grid } from './grid.js';
import type { LinearMap } from './linear.js';
import type { Station } from './route.js';

export interface Point<A> {
  readonly rangeM: number;
  readonly heightM: A;
}

/** Rows that a receiver is interpolated from. */
export const PROBE_ROWS = 10;

/** A receiver's field is `factor` times the weighted sum of the rows from `firstRow` up. */
export interface Probe<A = number> {
  readonly firstRow: number;
  readonly weights: readonly A[];
  readonly factor: Complex<A>;
}

/** From the rows to their weighted sum. */
export const interpolation = <A>({ firstRow, weights }: Omit<Probe<A>, 'factor'>): LinearMap<A> => [
  { to: { first: 0, step: 0 }, from: { first: firstRow, step: 1 }, count: weights.length, weights },
];

/** That map on a plain field whose row 0 is at `address`. A sweep in range applies it after every step. */
export function weightedSum({ firstRow, weights }: Probe, parts: Float64Array, address: number): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0, at = address + 2 * firstRow; i < weights.length; i++, at += 2) {
    re += weights[i] * parts[at];
    im += weights[i] * parts[at + 1];
  }
  return { re, im };
}

/** Lagrange interpolation. `mirror` is the sign of the field's image in a conductor, and 0 over lossy ground. */
function rowWeights<A>(S: Scalar<A>, position: A, rows: number, mirror: number): Omit<Probe<A>, 'factor'> {
  const centred = Math.min(Math.floor(S.primal(position)) + 1 - PROBE_ROWS / 2, rows - PROBE_ROWS);
  const lowest = mirror === 0 ? Math.max(0, centred) : centred;
  const firstRow = Math.max(0, lowest);
  const weights = Array<A>(PROBE_ROWS).fill(S.zero);
  // Each weight is the product of the distances to the rows under it and to those over it.
  const under = [S.one];
  const over = [S.one];
  for (let i = 1; i < PROBE_ROWS; i++) {
    under.push(S.mul(under[i - 1], S.div(S.sub(position, lowest + i - 1), i)));
    over.push(S.mul(over[i - 1], S.div(S.sub(lowest + PROBE_ROWS - i, position), i)));
  }
  for (let i = 0, row = lowest; i < PROBE_ROWS; i++, row++) {
    const weight = S.mul(under[i], over[PROBE_ROWS - 1 - i]);
    const at = Math.abs(row) - firstRow;
    weights[at] = S.add(weights[at], S.mul(weight, row < 0 ? mirror : 1));
  }
  return { firstRow, weights };
}

const HALF = PROBE_ROWS / 2;
/** Those of Lagrange's formula in its barycentric form: binomial coefficients of alternating sign. */
const BARYCENTRIC = Float64Array.from({ length: PROBE_ROWS }, (_, i) =>
  Array.from({ length: i }).reduce<number>((weight, _, j) => (-weight * (PROBE_ROWS - 1 - j)) / (j + 1), 1),
);

/** The same interpolation of a plain field, for the very many points of a map or a new grid. */
export function interpolatedAt(parts: Float64Array, position: number, mirror: number): Complex {
  const centred = Math.min(Math.floor(position) + 1 - HALF, parts.length / 2 - PROBE_ROWS);
  const lowest = mirror === 0 ? Math.max(0, centred) : centred;
  let re = 0;
  let im = 0;
  let total = 0;
  for (let i = 0, row = lowest; i < PROBE_ROWS; i++, row++) {
    if (position === row) return { re: parts[2 * row], im: parts[2 * row + 1] };
    const weight = BARYCENTRIC[i] / (position - row);
    const signed = row < 0 ? mirror * weight : weight;
    const at = 2 * Math.abs(row);
    re += signed * parts[at];
    im += signed * parts[at + 1];
    total += weight;
  }
  return { re: re / total, im: im / total };
}

/** The share of its amplitude that the given absorption leaves a wave. */
export const absorbed = ({ absorptionDbPerKm = 0 }: Scene, rangeM: number): number =>
  10 ** (-(absorptionDbPerKm * rangeM) / 1000 / 20);

export function probeAt<A>(
  S: Scalar<A>,
  scene: Scene,
  grid: Grid,
  station: Station,
  mirror: number,
  { rangeM, heightM }: Point<A>,
): Probe<A> {
  const aboveFloorM = S.add(station.blockedM, heightM);
  const size = absorbed(scene, rangeM);
  const phaseRad = S.mul(
    grid.wavenumberPerM,
    S.add(S.mul(station.slopeSin, aboveFloorM), station.extraPathM),
  );
  const { firstRow, weights } = rowWeights(S, S.div(aboveFloorM, grid.dzM), grid.rows, mirror);
  return {
    firstRow,
    weights,
    factor: { re: S.mul(S.cos(phaseRad), size), im: S.mul(S.sin(phaseRad), size) },
  };
}
