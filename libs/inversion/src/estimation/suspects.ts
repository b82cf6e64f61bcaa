// Dead and wild receivers.
import * as E from 'fp-ts/lib/Either.js';
import { apply, dot } from '#internal/optimize';
import type { Fit, Hypothesis } from './fit.js';
import { snrDbOf } from './noise.js';
import type { Solver } from './solver.js';
import { valueOf } from './variance.js';

/** The chance that some receiver fails at a step. */
const FAULT_PROBABILITY = 0.003;
/** With fewer, the rest could not outvote one. */
const FEWEST_RECEIVERS = 5;
/** −2 ln of the density of a failed receiver's residual, which is as large as the signal. */
const COST_OF_A_WILD_RESIDUAL = Math.log(1 / 2) + 1;

function byScore(scores: readonly (readonly [receiver: number, score: number])[]): number[] {
  const totals = new Map<number, number>();
  for (const [receiver, score] of scores) totals.set(receiver, (totals.get(receiver) ?? 0) + score);
  return [...totals].sort((a, b) => b[1] - a[1]).map(([receiver]) => receiver);
}

/**
 * The two receivers that the others predict worst, and the loudest and the quietest: a gross fault
 * drags the fit so far that its own residual looks small.
 */
export function suspectsOf({ hypothesis, problem, covariance, noise }: Fit): number[] {
  const { readings, readingOfResidual } = hypothesis.comparison;
  const byLevel = byScore(readings.map(({ receiver, amplitude }) => [receiver, amplitude]));
  if (byLevel.length < FEWEST_RECEIVERS) return [];
  const byMiss = byScore(
    problem.jacobian.map((row, k) => {
      const leverage = dot(row, apply(covariance, row)) / valueOf(noise);
      return [readings[readingOfResidual[k]].receiver, problem.residuals[k] ** 2 / (1 - leverage)];
    }),
  );
  return [...new Set([...byMiss.slice(0, 2), byLevel[0], byLevel[byLevel.length - 1]])];
}

/** The same hypothesis for each suspect in turn, without that receiver's readings. */
export function withoutEach(
  { model }: Solver,
  hypothesis: Hypothesis,
  suspects: readonly number[],
): Hypothesis[] {
  const { readings, degreesOfFreedom } = hypothesis.comparison;
  return suspects.flatMap((suspect) => {
    const others = { time: 0, readings: readings.filter(({ receiver }) => receiver !== suspect) };
    const compared = model.compare(others, snrDbOf(hypothesis.prior.noise));
    if (E.isLeft(compared) || compared.right.degreesOfFreedom < 1) return [];
    const penalty =
      hypothesis.penalty +
      2 * Math.log(model.scenario.receivers.length / FAULT_PROBABILITY) +
      (degreesOfFreedom - compared.right.degreesOfFreedom) * COST_OF_A_WILD_RESIDUAL;
    return [{ ...hypothesis, comparison: compared.right, setAside: [suspect], penalty }];
  });
}
