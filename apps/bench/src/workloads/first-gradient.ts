import { compileGradient } from 'ductwave/autodiff';
import { timed } from '../clock.js';
import { orStop } from '../verify.js';
import { gaussianProcess, logisticLoss, odeFit, type Program } from './programs.js';

export const PROGRAMS = {
  ode: odeFit,
  logistic: (samples: number) => logisticLoss(50, samples),
  process: gaussianProcess,
};

export const compiledGradient = ({
  overScalar,
  point,
}: Program): ((x: readonly number[]) => { gradient: number[] }) =>
  orStop(compileGradient(overScalar(), point.length));

/** The seconds from an ordinary function to its first gradient, in a process that has compiled nothing yet. */
export function firstGradient([name, size]: readonly [keyof typeof PROGRAMS, number]): number {
  const program = PROGRAMS[name](size);
  return timed(() => compiledGradient(program)(program.point)).seconds;
}
