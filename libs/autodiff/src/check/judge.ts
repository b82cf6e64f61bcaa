import type { Difference, Slope } from './differences.js';
import type { Verdict } from './report.js';

/** What rounding may leave of an entry that should cancel to zero, as a share of its row's scale. */
const CANCELLATION = 1e-12;

/** To be called right, an entry must stand this far out of its error, or else the input's own effect must. */
const VISIBLE = 10;

const admits = ({ estimate, error }: Slope, slope: number): boolean => Math.abs(slope - estimate) <= error;

/**
 * An entry is wrong when it misses by more than `tolerance` of its own size, and right when it is not wrong
 * and is pinned down to `tolerance` of `scale`, the size of the largest entries beside it.
 */
export function judge(claimed: number, found: Difference, scale: number, tolerance: number): Verdict {
  const { estimate, error, flat, runs, secant, tooSteep } = found;
  const resolved = error <= tolerance * scale;
  if (!Number.isFinite(claimed)) return resolved ? 'wrong' : 'cannot tell';
  if (Math.abs(claimed - estimate) > error + tolerance * Math.abs(estimate) + CANCELLATION * scale) {
    // Large steps may see a term that small steps lose in rounding.
    const supports = (run: Slope): boolean =>
      admits(run, claimed) && run.error < 0.01 * Math.abs(claimed - estimate);
    return runs.some(supports) || Math.abs(claimed) >= tooSteep ? 'cannot tell' : 'wrong';
  }
  const isVisible = VISIBLE * error <= Math.max(secant, Math.abs(estimate));
  return (resolved && isVisible) || ((flat || resolved) && claimed === 0) ? 'right' : 'cannot tell';
}
