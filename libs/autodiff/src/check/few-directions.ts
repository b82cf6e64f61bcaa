// The cheap check: slopes along a few directions, in a count of calls that does not grow with the inputs.
import { dot, real } from 'ductwave/algebra';
import { difference, type Ladder } from './differences.js';
import { irregular, judgeRemainder } from './directional.js';
import { judge } from './judge.js';
import { type DerivativeCheck, type EntryCheck, report } from './report.js';
import { sampleDirection, type Sampling, STEPS_ALONG_A_DIRECTION as STEPS } from './sample.js';

/** The fewest steps that can show a slope to be right. The others are taken only if these do not. */
const USUAL = { from: 3, to: 10 };

const joined = (...parts: readonly Ladder[]): Ladder => ({
  centre: parts[0].centre,
  steps: parts.flatMap(({ steps }) => steps),
  ahead: parts.flatMap(({ ahead }) => ahead),
  behind: parts.flatMap(({ behind }) => behind),
});

export interface Claimed {
  readonly x: readonly number[];
  readonly value: number;
  readonly gradient: readonly number[];
  /** A sizeable change in each input. */
  readonly moves: readonly number[];
}

/** It stops at the first direction that is not right. */
export function* checkAlong(
  { x, value, gradient, moves }: Claimed,
  directions: number,
  tolerance: number,
): Sampling<DerivativeCheck> {
  const rounding = Number.EPSILON * Math.abs(dot(real, gradient.map(Math.abs), x.map(Math.abs)) || 0);
  const entries: EntryCheck[] = [];
  for (let input = 0; ; input++) {
    const direction = irregular(x.length, 0.3, input + 1).map((share, j) => share * moves[j]);
    const claimed = dot(real, gradient, direction);
    const size = gradient.reduce((total, slope, j) => Math.hypot(total, slope * direction[j]), 0) || 0;
    const along = (from: number, to?: number): Sampling<Ladder[]> =>
      sampleDirection(x, [value], direction, STEPS.slice(from, to));
    const judged = (ladder: Ladder): ReturnType<typeof difference> & Pick<EntryCheck, 'verdict'> => {
      const found = difference(ladder, rounding);
      return { ...found, verdict: judge(claimed, found, Math.max(found.secant, size), tolerance) };
    };

    let [ladder] = yield* along(USUAL.from, USUAL.to);
    if (judged(ladder).verdict !== 'right')
      ladder = joined((yield* along(0, USUAL.from))[0], ladder, (yield* along(USUAL.to))[0]);
    const { estimate, error, noise, verdict } = judged(ladder);
    entries.push({ source: 'direction', output: 0, input, claimed, estimate, error, verdict });
    if (verdict === 'right' && entries.length < directions) continue;
    const taylor = judgeRemainder(ladder, claimed, noise, tolerance * size);
    return report(entries, taylor, { forward: estimate, reverse: claimed, verdict });
  }
}
