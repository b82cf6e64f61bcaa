// Differential evolution. Along a sweep the nulls move quickly with the air, so a descent alone ends in the nearest hollow.
import { norm, type Vector } from '#internal/optimize';
import type { Problem } from '../problem/problem.js';
import { clamp } from '../support/sequences.js';
import { seededRandom } from '../synthetic/random.js';
import { candidateOf } from './candidates.js';
import type { Hypothesis } from './hypothesis.js';
import { bredUnknowns, trialsAt, type Trial } from './trials.js';

interface Member extends Trial {
  readonly misfit: number;
}

const byMisfit = (a: Member, b: Member): number => a.misfit - b.misfit;

/**
 * The best of the trials, bred with one another. Each breeds among its neighbours and its child replaces the nearest, so that
 * every hollow keeps its own members. The same trials always give the same offspring.
 */
export function evolved(
  problem: Problem,
  hypothesis: Hypothesis,
  trials: readonly Trial[],
): readonly Trial[] {
  const { size, neighbours, generationsPerUnknown, crossover, strides } = problem.tuning.population;
  const bred = bredUnknowns(problem);
  const judged = (trial: Trial): Member[] => {
    const { misfit } = candidateOf(problem, hypothesis, trial);
    return Number.isFinite(misfit) ? [{ ...trial, misfit }] : [];
  };
  const members = trials.flatMap(judged).sort(byMisfit).slice(0, size);
  if (members.length < size) return trials;

  const { uniform } = seededRandom(1);
  const anyOf = <A>(items: readonly A[]): A => items[Math.floor(uniform(0, items.length))];
  const nearestTo = (x: Vector): Member[] =>
    members
      .map((member) => ({
        member,
        apart: norm(bred.map((i) => (member.x[i] - x[i]) / problem.unknowns[i].scale)),
      }))
      .sort((a, b) => a.apart - b.apart)
      .map(({ member }) => member);
  const childOf = ({ x }: Member): Vector => {
    const near = nearestTo(x).slice(0, neighbours);
    const [leader, from] = [anyOf(near.toSorted(byMisfit).slice(0, 2)), anyOf(near)];
    const [to, stride] = [anyOf(near.filter((each) => each !== from)), uniform(strides.min, strides.max)];
    return x.map((value, i) => {
      if (!bred.includes(i) || uniform(0, 1) > crossover) return value;
      const moved = value + stride * (leader.x[i] - value + to.x[i] - from.x[i]);
      const bounded = clamp(moved, problem.unknowns[i]);
      return bounded === moved ? moved : (value + bounded) / 2;
    });
  };
  for (let birth = 0; birth < generationsPerUnknown * bred.length * size; birth++) {
    const [child] = trialsAt(problem, [childOf(members[birth % size])]).flatMap(judged);
    const [rival] = child ? nearestTo(child.x) : [];
    if (child?.misfit < rival?.misfit) members[members.indexOf(rival)] = child;
  }
  return members;
}
