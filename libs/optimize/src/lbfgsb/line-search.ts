/** The objective along a line. A value that is not finite marks a step as too long. */
interface LinePoint {
  readonly step: number;
  readonly value: number;
  readonly slope: number;
}

interface LineLimits {
  readonly firstStep: number;
  readonly longestStep: number;
  readonly evaluations: number;
}

const SUFFICIENT_DECREASE = 1e-4;
const SUFFICIENT_FLATTENING = 0.9;
const GROWTH = 4;
/** A trial keeps this share of the bracket between itself and either end. */
const MARGIN = 0.1;

/** The minimum of the cubic through both ends, or the middle where there is none. */
function interpolate(a: LinePoint, b: LinePoint): number {
  const width = b.step - a.step;
  const mixed = a.slope + b.slope - (3 * (b.value - a.value)) / width;
  const root = Math.sign(width) * Math.sqrt(mixed * mixed - a.slope * b.slope);
  const share = 1 - (b.slope + root - mixed) / (b.slope - a.slope + 2 * root);
  return a.step + width * (Number.isFinite(share) ? Math.min(1 - MARGIN, Math.max(MARGIN, share)) : 0.5);
}

/**
 * Seeks a step that meets the strong Wolfe conditions. Failing that it returns the lowest point
 * with sufficient decrease, which may be the origin itself.
 */
export function wolfeSearch<Point extends LinePoint>(
  pointAt: (step: number) => Point,
  origin: Point,
  limits: LineLimits,
): Point {
  let best = origin;
  let beyond: Point | undefined;
  let step = Math.min(limits.firstStep, limits.longestStep);
  for (let used = 0; used < limits.evaluations && step !== best.step; used++) {
    const trial = pointAt(step);
    const ceiling = Math.min(best.value, origin.value + SUFFICIENT_DECREASE * step * origin.slope);
    if (Number.isFinite(trial.value + trial.slope) && trial.value <= ceiling) {
      if (Math.abs(trial.slope) <= -SUFFICIENT_FLATTENING * origin.slope) return trial;
      if (trial.slope * (trial.step - best.step) > 0) beyond = best;
      best = trial;
    } else {
      beyond = trial;
    }
    step = beyond ? interpolate(best, beyond) : Math.min(GROWTH * step, limits.longestStep);
  }
  return best;
}
