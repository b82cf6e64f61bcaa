/** A variance that is learnt from the data: a Gaussian belief about its logarithm. */
export interface Variance {
  readonly log: number;
  /** One over the variance of `log`. */
  readonly weight: number;
}

/** By the name of a noise, or of a component of a prior. */
export type Variances = Readonly<Record<string, Variance>>;

/** What one fit says about a variance: on average, `sumOfSquares` is `count` times it. */
export interface Sample {
  readonly sumOfSquares: number;
  readonly count: number;
}

const NEWTON_STEPS = 30;

export const varianceOf = (value: number, weight: number): Variance => ({ log: Math.log(value), weight });

export const valueOf = ({ log }: Variance): number => Math.exp(log);

/** The most probable variance after a sample. */
export function learn(belief: Variance, { sumOfSquares, count }: Sample): Variance {
  let log = belief.log;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const scaled = (sumOfSquares * Math.exp(-log)) / 2;
    const move = (scaled - count / 2 - belief.weight * (log - belief.log)) / (scaled + belief.weight);
    log += Math.max(-1, move);
    if (Math.abs(move) < 1e-4) break;
  }
  return { log, weight: belief.weight + count / 2 };
}

/** The belief after the logarithm has taken a random step of the given variance. */
export const loosen = ({ log, weight }: Variance, drift: number): Variance => ({
  log,
  weight: 1 / (1 / weight + drift),
});

export const atLeast = ({ log, weight }: Variance, floor: number): Variance => ({
  log: Math.max(log, Math.log(floor)),
  weight,
});

export const atMost = ({ log, weight }: Variance, ceiling: number): Variance => ({
  log: Math.min(log, Math.log(ceiling)),
  weight,
});

/** What moving from one belief to the next adds to −2 ln(evidence). */
export const costOfLearning = (before: Variance, after: Variance): number =>
  before.weight * (after.log - before.log) ** 2 + Math.log(after.weight / before.weight);

/** How far a sample lies above the belief, in standard normal deviates: Paulson's form of the F test. */
export function surprise(belief: Variance, { sumOfSquares, count }: Sample): number {
  if (!(count > 0)) return 0;
  const ratio = Math.cbrt(sumOfSquares / count / valueOf(belief));
  const [ofSample, ofBelief] = [2 / (9 * Math.max(count, 1)), 1 / (9 * belief.weight)];
  return ((1 - ofBelief) * ratio - (1 - ofSample)) / Math.sqrt(ofSample + ofBelief * ratio * ratio);
}
