import { requireAgreement } from '../verify.js';
import { pairs, type System } from './system.js';

interface Pole {
  readonly multipliers: Float64Array;
  readonly pivots: Float64Array;
}

/** Adds one pole's solution to the field, which has a row of zeros at each end. */
function addSolution(
  { multipliers, pivots }: Pole,
  right: Float64Array,
  work: Float64Array,
  field: Float64Array,
): void {
  let re = 0;
  let im = 0;
  for (let at = 0; at < right.length; at += 2) {
    const belowRe = re;
    work[at] = re = right[at] - (multipliers[at] * belowRe - multipliers[at + 1] * im);
    work[at + 1] = im = right[at + 1] - (multipliers[at] * im + multipliers[at + 1] * belowRe);
  }
  re = im = 0;
  for (let at = right.length - 2; at >= 0; at -= 2) {
    const aboveRe = re;
    re =
      pivots[at] * work[at] -
      pivots[at + 1] * work[at + 1] -
      (multipliers[at + 2] * aboveRe - multipliers[at + 3] * im);
    im =
      pivots[at] * work[at + 1] +
      pivots[at + 1] * work[at] -
      (multipliers[at + 2] * im + multipliers[at + 3] * aboveRe);
    field[at + 2] += re;
    field[at + 3] += im;
  }
}

/** The sweeps as one would first write them: a scalar loop over typed arrays, one pole after another. */
export function plainLoop({ rows, steps, factors, start, expected }: System): () => Float64Array {
  const poles = factors.map((pole) => ({
    multipliers: Float64Array.from([...pairs(pole.map(({ multiplier }) => multiplier)), 0, 0]),
    pivots: Float64Array.from(pairs(pole.map(({ inversePivot }) => inversePivot))),
  }));
  const [right, work, field] = [rows, rows, rows + 2].map((length) => new Float64Array(2 * length));
  const march = (): Float64Array => {
    field.set(start, 2);
    for (let step = 0; step < steps; step++) {
      for (let at = 0; at < right.length; at++)
        right[at] = (field[at] + 10 * field[at + 2] + field[at + 4]) * (1 / 12);
      field.fill(0);
      for (const pole of poles) addSolution(pole, right, work, field);
    }
    return field.subarray(2, -2);
  };
  requireAgreement('The plain loop', march(), expected, 1e-9);
  return march;
}
