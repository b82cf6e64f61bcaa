// Dead and wild receivers.
import { apply, dot } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import type { Problem } from '../problem/problem.js';
import { freedomLeft, type Fit } from './fit.js';
import { observedIn, penaltyOf, type Hypothesis } from './hypothesis.js';
import { valueOf } from './variance.js';

/** −2 ln of the density of a failed receiver's residual, which is as large as the signal. */
const COST_OF_A_WILD_RESIDUAL = Math.log(1 / 2) + 1;

function byScore(
  scores: readonly (readonly [receiver: number | undefined, score: number])[],
): [receiver: number, score: number][] {
  const totals = new Map<number, number>();
  for (const [receiver, score] of scores)
    if (receiver !== undefined) totals.set(receiver, (totals.get(receiver) ?? 0) + score);
  return [...totals].sort((a, b) => b[1] - a[1]);
}

const loudestFirst = ({ step }: Hypothesis): number[] =>
  byScore(step.readings.map(({ receiver, amplitude }) => [receiver, amplitude])).map(
    ([receiver]) => receiver,
  );

/** By how badly the other readings predict each, as a χ². */
function worstFirst({ hypothesis, groups, covariance, variances }: Fit): [receiver: number, score: number][] {
  const receivers = hypothesis.observations.flatMap((observation) => observation.receivers);
  return byScore(
    groups.flatMap(({ name, jacobian, residuals }, g) =>
      jacobian.map((row, k) => {
        const noise = valueOf(variances[name]);
        const unexplained = noise - dot(row, apply(covariance, row));
        return [receivers[hypothesis.groups[g].rows[k]], residuals[k] ** 2 / unexplained] as const;
      }),
    ),
  );
}

/** Whether one receiver holds so much of the residuals that the rest might fit far better without it. */
export function hasOutlier({ tuning }: Problem, found: Fit): boolean {
  const [[, worst] = [0, 0]] = worstFirst(found);
  const freedom = freedomLeft(found);
  return worst >= freedom * (1 - Math.exp(-tuning.faults.telling / freedom));
}

/** The rest must be able to outvote those that are set aside. */
export function mostSetAside(
  { scenario, instruments, tuning: { faults } }: Problem,
  sound: Hypothesis,
): number {
  // Residuals in decibels discount an outlier by themselves, and a place is not a receiver that can fail.
  if (instruments.levels || scenario.receiversMove) return 0;
  const heard = loudestFirst(sound).length;
  return heard < faults.fewestReceivers ? 0 : Math.min(faults.most, Math.floor(faults.share * heard));
}

/** `sound` is a hypothesis that sets nothing aside. */
export function without(problem: Problem, sound: Hypothesis, setAside: readonly number[]): Hypothesis[] {
  const readings = sound.step.readings.filter(({ receiver }) => !setAside.includes(receiver));
  const observed = observedIn(problem, { ...sound.step, readings }, sound.expected);
  if (E.isLeft(observed) || observed.right.groups.length < sound.groups.length) return [];
  const penalty =
    sound.penalty +
    setAside.length * penaltyOf(problem.tuning.chances.failedReceiver / problem.scenario.receivers.length) +
    (sound.degreesOfFreedom - observed.right.degreesOfFreedom) * COST_OF_A_WILD_RESIDUAL;
  return [{ ...sound, ...observed.right, setAside, penalty }];
}

/**
 * Hypotheses that set aside one receiver more than the fit does. Beside those that fit worst, they try the
 * loudest and the quietest: a gross fault drags the fit so far that its own residual looks small.
 */
export function withOneMoreFault(problem: Problem, sound: Hypothesis, found: Fit): Hypothesis[] {
  const { setAside } = found.hypothesis;
  const [all, rest] = [sound, found.hypothesis].map(loudestFirst);
  const sets = [
    ...[
      ...worstFirst(found)
        .slice(0, 2)
        .map(([receiver]) => receiver),
      rest[0],
      rest[rest.length - 1],
    ].map((suspect) => [...setAside, suspect]),
    all.slice(0, setAside.length + 1),
    all.slice(-setAside.length - 1),
  ].map((set) => set.toSorted((a, b) => a - b));
  const distinct = new Map(sets.map((set) => [set.join(), set]));
  return [...distinct.values()].flatMap((set) => without(problem, sound, set));
}
