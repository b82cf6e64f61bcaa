import { dot, interpolate, real } from 'ductwave/algebra';
import type { ProfileFamily } from '../../../scenario.js';
import { evenlySpaced, indices, last, refined } from '../../../support/sequences.js';
import type { Vector } from '#internal/optimize';
import { M_SCALE, unbounded, type Frame } from './family.js';

const DEGREE = 3;
const KNOTS_A_PIECE = 4;
export const FEWEST_SPLINES = DEGREE;

/** Cox and de Boor's recurrence. */
function basis(breaksM: Vector, index: number, degree: number, heightM: number): number {
  const [from, to] = [breaksM[index], breaksM[index + degree + 1]];
  if (heightM < from || heightM >= to) return 0;
  if (degree === 0) return 1;
  const ramp = (lower: number, distance: number): number => {
    const value = basis(breaksM, lower, degree - 1, heightM);
    return value && (value * distance) / (breaksM[lower + degree] - breaksM[lower]);
  };
  return ramp(index, heightM - from) + ramp(index + 1, to - heightM);
}

/** A clamped cubic spline with `count` free coefficients. Its pieces are dense where the nodes are. */
export function bSplineFamily({ nodesM, mAtTop }: Frame, count = 10): ProfileFamily {
  const pieces = count + 1 - DEGREE;
  const inner = evenlySpaced(0, nodesM.length - 1, pieces).map((place) =>
    interpolate(real, indices(nodesM.length), nodesM, place),
  );
  const breaksM = [...indices(DEGREE).map(() => 0), ...inner, ...indices(DEGREE).map(() => last(nodesM))];
  const knotsM = refined(inner, KNOTS_A_PIECE * pieces);
  const weights = knotsM.map((heightM) => indices(count).map((i) => basis(breaksM, i, DEGREE, heightM)));
  return {
    parameters: indices(count).map((i) => unbounded(`spline ${i + 1}`, 0, M_SCALE)),
    knotsM,
    m: (S, coefficients) => weights.map((row) => S.add(dot(S, row, coefficients), mAtTop)),
  };
}
