import { requireLength } from '../functions.js';
import type { Source } from './report.js';

export interface GradientClaim {
  readonly value: (x: number[]) => number;
  readonly gradient: (x: number[]) => ArrayLike<number>;
  /** The derivative along a direction, where there is a separate forward mode to check. */
  readonly jvp?: (x: number[], direction: number[]) => number;
}

export interface AsyncGradientClaim {
  readonly value: (x: number[]) => number | Promise<number>;
  readonly gradient: (x: number[]) => ArrayLike<number> | Promise<ArrayLike<number>>;
}

/** A function and at least one form of its derivative. Every form that is given is checked. */
export interface JacobianClaim {
  readonly value: (x: number[]) => ArrayLike<number>;
  /** One row for each output. */
  readonly jacobian?: (x: number[]) => readonly ArrayLike<number>[];
  readonly jvp?: (x: number[], direction: number[]) => ArrayLike<number>;
  readonly vjp?: (x: number[], weights: number[]) => ArrayLike<number>;
}

export interface Matrix {
  readonly source: Source;
  readonly rows: readonly number[][];
}

const unit = (length: number, index: number): number[] =>
  Array.from({ length }, (_, i) => (i === index ? 1 : 0));

export function sized(name: string, vector: ArrayLike<number>, length: number): number[] {
  requireLength(name, vector, length);
  return Array.from(vector);
}

/** The Jacobian as each given form has it. `name` is what the user calls `claim.jacobian`. */
export function claimedMatrices(
  claim: Omit<JacobianClaim, 'value'>,
  x: readonly number[],
  centre: readonly number[],
  name: Source,
): Matrix[] {
  const { jacobian, jvp, vjp } = claim;
  const matrices: Matrix[] = [];
  if (jacobian) {
    const rows = jacobian([...x]);
    requireLength('The Jacobian, which has a row for each output,', rows, centre.length);
    const label = name === 'gradient' ? 'The gradient' : 'Each row of the Jacobian';
    matrices.push({ source: name, rows: rows.map((row) => sized(label, row, x.length)) });
  }
  if (vjp) {
    const rows = centre.map((_, i) => sized('The vjp', vjp([...x], unit(centre.length, i)), x.length));
    matrices.push({ source: 'vjp', rows });
  }
  if (jvp) {
    const columns = x.map((_, j) => sized('The jvp', jvp([...x], unit(x.length, j)), centre.length));
    matrices.push({ source: 'jvp', rows: centre.map((_, i) => columns.map((column) => column[i])) });
  }
  if (matrices.length === 0) throw new TypeError('Give a jacobian, a jvp or a vjp to check.');
  return matrices;
}
