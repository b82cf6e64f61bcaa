// A trial, judged under one hypothesis.
import type { Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import type { Problem } from '../problem/problem.js';
import { clamp, total } from '../support/sequences.js';
import type { Hypothesis } from './hypothesis.js';
import type { Trial } from './trials.js';
import { valueOf } from './variance.js';

export interface Candidate {
  readonly hypothesis: Hypothesis;
  readonly x: Vector;
  /** The residuals' mean square under each noise. */
  readonly meanSquares: Vector;
  /** The mean of their logarithms, each no lower than its noise is expected to be. */
  readonly misfit: number;
}

/** With the offsets of readings in decibels set as the readings ask, within what the prior allows. That needs no march. */
function centred(
  { blocks, layout, tuning }: Problem,
  { observations, prior }: Hypothesis,
  trial: Trial,
): Trial {
  const block = blocks.find(({ isLevelOffset }) => isLevelOffset);
  if (!block) return trial;
  const [x, outputs] = [trial.x.slice(), trial.outputs.slice()];
  for (const { centring } of observations) {
    if (!centring) continue;
    const at = block.first + centring.frequency;
    const reach = tuning.search.spreadSigmas * Math.sqrt(prior.known[at][at]);
    x[at] = clamp(x[at] + centring.shiftDb(outputs), {
      min: prior.mean[at] - reach,
      max: prior.mean[at] + reach,
    });
    outputs[(layout.levelOffsetDb as Vector)[centring.frequency]] = x[at];
  }
  return { x, outputs };
}

export function candidateOf(problem: Problem, hypothesis: Hypothesis, trial: Trial): Candidate {
  const { x, outputs } = centred(problem, hypothesis, trial);
  const { groups, expected, degreesOfFreedom } = hypothesis;
  const residuals = E.getOrElse((): Vector => [])(hypothesis.residuals.value(outputs));
  const meanSquares = groups.map(
    ({ rows, degreesOfFreedom }) => total(rows.map((row) => residuals[row] ** 2)) / degreesOfFreedom,
  );
  const logs = groups.map(
    ({ noise, degreesOfFreedom }, g) =>
      degreesOfFreedom * Math.log(meanSquares[g] + valueOf(expected[noise.name])),
  );
  return { hypothesis, x, meanSquares, misfit: total(logs) / degreesOfFreedom };
}
