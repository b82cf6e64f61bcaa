import type { Grid } from './grid.js';
import type { Screen } from './route.js';

/** Writes the screen's factor for each row, as real and imaginary parts in turn. */
export function writeScreen(target: Float64Array, grid: Grid, { tiltSin, blockedM }: Screen): void {
  const turnRad = grid.kDz * tiltSin;
  const [turnRe, turnIm] = [Math.cos(turnRad), Math.sin(turnRad)];
  let [re, im] = [1, 0];
  for (let row = 0; row < grid.rows; row++) {
    const open = blockedM > 0 ? Math.min(1, Math.max(0, row + 0.5 - blockedM / grid.dzM)) : 1;
    target[2 * row] = open * re;
    target[2 * row + 1] = open * im;
    const turned = re * turnRe - im * turnIm;
    im = re * turnIm + im * turnRe;
    re = turned;
  }
}
