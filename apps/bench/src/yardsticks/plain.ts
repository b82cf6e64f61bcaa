import { requireAgreement } from '../verify.js';
import { pairs, type System } from './system.js';

/** Every pole's factors lie end to end, and the field has a row of zeros at each end. */
function sweepAll(
  steps: number,
  multipliers: Float64Array,
  pivots: Float64Array,
  field: Float64Array,
  right: Float64Array,
  work: Float64Array,
): void {
  const size = right.length;
  for (let step = 0; step < steps; step++) {
    for (let at = 0; at < size; at++)
      right[at] = (field[at] + field[at + 4]) / 12 + field[at + 2] * (10 / 12);
    field.fill(0);
    for (let pole = 0; pole < pivots.length; pole += size) {
      let re = 0;
      let im = 0;
      for (let at = 0; at < size; at += 2) {
        const byRe = multipliers[pole + at];
        const byIm = multipliers[pole + at + 1];
        const solvedRe = right[at] - (byRe * re - byIm * im);
        work[at + 1] = im = right[at + 1] - (byRe * im + byIm * re);
        work[at] = re = solvedRe;
      }
      re = im = 0;
      for (let at = size - 2; at >= 0; at -= 2) {
        const byRe = multipliers[pole + at + 2];
        const byIm = multipliers[pole + at + 3];
        const pivotRe = pivots[pole + at];
        const pivotIm = pivots[pole + at + 1];
        const solvedRe = pivotRe * work[at] - pivotIm * work[at + 1] - (byRe * re - byIm * im);
        field[at + 3] += im = pivotRe * work[at + 1] + pivotIm * work[at] - (byRe * im + byIm * re);
        field[at + 2] += re = solvedRe;
      }
    }
  }
}

/** The sweeps as one would first write them: a scalar loop over typed arrays, one pole after another. */
export function plainLoop({ rows, steps, factors, start, expected }: System): () => Float64Array {
  const multipliers = Float64Array.from([...pairs(factors.flat().map(({ multiplier }) => multiplier)), 0, 0]);
  const pivots = Float64Array.from(pairs(factors.flat().map(({ inversePivot }) => inversePivot)));
  const [right, work, field] = [rows, rows, rows + 2].map((length) => new Float64Array(2 * length));
  const march = (): Float64Array => {
    field.set(start, 2);
    sweepAll(steps, multipliers, pivots, field, right, work);
    return field.subarray(2, -2);
  };
  requireAgreement('The plain loop', march(), expected, 1e-9);
  return march;
}
