// Differential evolution. Along a sweep the nulls move quickly with the air, so a descent alone ends in the nearest hollow.
import type { Vector } from '#internal/optimize';
import type { Problem } from '../problem/problem.js';
import { indices } from '../support/sequences.js';
import { seededRandom } from '../synthetic/random.js';
import { candidateOf } from './candidates.js';
import type { Hypothesis } from './hypothesis.js';
import { trialsAt, type Trial } from './trials.js';

interface Member extends Trial {
  readonly misfit: number;
}

const byMisfit = (a: Member, b: Member): number => a.misfit - b.misfit;

/** The best of the trials, bred with one another. The same trials always give the same offspring. */
export function evolved(problem: Problem, hypothesis: Hypothesis, trials: readonly Trial[]): readonly Trial[] {
  const { size, generations, elite, crossover } = problem.tuning.population;
  const bred = problem.blocks.flatMap(({ trials, first, end }) => (trials ? indices(end).slice(first) : []));
  const judged = (trial: Trial): Member[] => {
    const { misfit } = candidateOf(problem, hypothesis, trial);
    return Number.isFinite(misfit) ? [{ ...trial, misfit }] : [];
  };
  const members = trials.flatMap(judged).sort(byMisfit).slice(0, size);
  if (members.length < size) return trials;
  const { uniform } = seededRandom(1);
  const among = (share: number): Vector => members[Math.floor(uniform(0, share * size))].x;
  const childOf = ({ x }: Member): Vector => {
    const [leader, from, to, stride] = [among(elite), among(1), among(1), uniform(0.3, 0.9)];
    const child = x.slice();
    for (const i of bred) {
      if (uniform(0, 1) > crossover) continue;
      const { min, max } = problem.unknowns[i];
      const moved = x[i] + stride * (leader[i] - x[i] + to[i] - from[i]);
      child[i] = moved < min ? (x[i] + min) / 2 : moved > max ? (x[i] + max) / 2 : moved;
    }
    return child;
  };
  for (let left = Math.max(generations.least, generations.perUnknown * bred.length); left > 0; left--) {
    members.forEach((parent, i) => {
      const [child] = trialsAt(problem, [childOf(parent)]).flatMap(judged);
      if (child?.misfit < parent.misfit) members[i] = child;
    });
    members.sort(byMisfit);
  }
  return members;
}
