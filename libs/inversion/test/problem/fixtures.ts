import type { Complex } from 'ductwave/algebra';
import type { FamilySettings, InversionSettings, Measurements, Scenario } from 'ductwave/inversion';
import { paperHistory, paperScenario } from '#internal/inversion';
import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../../../../examples/unknowns/support/files.js';
import { observedIn } from '../../src/estimation/hypothesis.js';
import { createProblem, type Problem } from '../../src/problem/problem.js';
import { heardIn } from '../../src/synthetic/readings.js';

export { orThrow };

/** The paper's geometry at 1 GHz, which is quick to solve. */
export const scenarioWith = (
  inversion: InversionSettings = {},
  changes: Partial<Scenario> = {},
): Scenario => {
  const paper = paperScenario(1e9);
  return { ...paper, ...changes, inversion: { ...paper.inversion, ...inversion } };
};

export const problemFor = (scenario: Scenario) => createProblem(scenario, { tolerance: 1e-3 });

export const problemWith = (...args: Parameters<typeof scenarioWith>) =>
  orThrow(problemFor(scenarioWith(...args)));

export const signalAt = (problem: Problem, x: readonly number[]) =>
  heardIn(problem, orThrow(problem.model.value(x)));

export const residualsAt = (problem: Problem, step: Measurements, x: readonly number[]) =>
  orThrow(orThrow(observedIn(problem, step, {})).residuals.value(orThrow(problem.model.value(x))));

export const startOf = ({ unknowns }: { unknowns: readonly { start: number }[] }) =>
  unknowns.map(({ start }) => start);

export function refusalOf(result: E.Either<{ kind: string; message: string }, unknown>) {
  if (E.isRight(result)) throw new Error('It was accepted.');
  return `${result.left.kind}: ${result.left.message}`;
}

export const readingsOf = (
  signal: readonly Complex[],
  hasPhase = (_receiver: number) => true,
): Measurements => ({
  time: 0,
  readings: signal.map(({ re, im }, receiver) => ({
    receiver,
    amplitude: Math.hypot(re, im),
    phaseRad: hasPhase(receiver) ? Math.atan2(im, re) : undefined,
  })),
});

export const sumOfSquares = (values: readonly number[]) => values.reduce((sum, value) => sum + value ** 2, 0);

const exponentialFamily: FamilySettings = {
  type: 'custom',
  family: {
    parameters: [
      { name: 'excess', start: 10, scale: 10, min: -30, max: 30 },
      { name: 'depthM', start: 30, scale: 20, min: 5, max: 100 },
    ],
    knotsM: Array.from({ length: 21 }, (_, i) => 5 * i),
    m: (S, [excess, depthM]) =>
      Array.from({ length: 21 }, (_, i) => S.add(S.mul(excess, S.exp(S.div(-5 * i, depthM))), 0.118 * 5 * i)),
  },
};

export const FAMILIES: readonly FamilySettings[] = [
  { type: 'linear' },
  { type: 'b-spline' },
  { type: 'modes', profiles: paperHistory() },
  { type: 'evaporation' },
  { type: 'surface' },
  { type: 'surface-based' },
  { type: 'elevated' },
  { type: 'network', hiddenUnits: 4 },
  exponentialFamily,
];

export const EVERY_ERROR = {
  profile: 0.5,
  antennaHeightM: 0.05,
  receiverHeightM: 0.03,
  receiverGainDb: 0.5,
  receiverPhaseDeg: 5,
  mastRangeM: 0.01,
  mastLeanDeg: 0.03,
  mastSwayDeg: 0.002,
  waterLevelM: 0.5,
  weather: 0.7,
};
