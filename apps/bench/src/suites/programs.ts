import { numpy as np } from '@jax-js/jax';
import { isolated } from '../isolate.js';
import { secondsOf } from '../measure.js';
import { atLeast, atMost, type Cell, type Findings, type Settings } from '../results.js';
import { requireAgreement } from '../verify.js';
import { compiledGradient, PROGRAMS } from '../workloads/first-gradient.js';
import type { Program } from '../workloads/programs.js';
import {
  byJax,
  logisticOverArrays,
  odeOverArrays,
  processOverArrays,
  startJax,
  type OverArrays,
} from '../yardsticks/jax.js';

/** jax-js is timed on so many steps of the ODE, and its time is scaled up. */
const JAX_STEPS = 50;

interface Measured extends Record<'value' | 'compiled' | 'byHand' | 'jax' | 'setUp' | 'peakMb', number> {
  readonly name: string;
}

async function measure(
  job: readonly [keyof typeof PROGRAMS, number],
  forJax: Program,
  overArrays: OverArrays,
  settings: Settings,
): Promise<Measured> {
  const { value: setUp, peakMb } = await isolated('firstGradient', job);
  const program = PROGRAMS[job[0]](job[1]);
  const [point, compiled] = [[...program.point], compiledGradient(program)];
  // Its jit refuses the gradient of a triangular solve.
  const [float64, float32] = [np.float64, np.float32].map((dtype) =>
    byJax(overArrays, point, dtype, job[0] !== 'process'),
  );
  requireAgreement(
    `The compiled gradient of ${program.name}`,
    compiled(point).gradient,
    Array.from(program.byHand(point).gradient),
    1e-9,
  );
  requireAgreement(
    `jax-js's gradient of ${forJax.name}`,
    float64(),
    Array.from(forJax.byHand(point).gradient),
    1e-3,
  );
  const seconds = await secondsOf(
    {
      value: () => program.value(point),
      compiled: () => compiled(point),
      byHand: () => program.byHand(point),
      float64,
      float32,
    },
    settings,
  );
  const jax = Math.min(seconds.float64, seconds.float32) * (job[0] === 'ode' ? job[1] / JAX_STEPS : 1);
  return { ...seconds, name: program.name, jax, setUp, peakMb };
}

export async function programsSuite(settings: Settings): Promise<Findings> {
  await startJax();
  const [short, odes] = [PROGRAMS.ode(JAX_STEPS), [] as Measured[]];
  for (const steps of settings.quick ? [100] : [10_000, 100_000])
    odes.push(await measure(['ode', steps], short, odeOverArrays(short), settings));
  const [samples, points] = settings.quick ? [100, 40] : [2000, 215];
  const [regression, process] = [PROGRAMS.logistic(samples), PROGRAMS.process(points)];
  const logistic = await measure(['logistic', samples], regression, logisticOverArrays(regression), settings);
  const gaussian = await measure(['process', points], process, processOverArrays(process), settings);
  return {
    table: {
      columns: [
        'Function',
        'Its value, ms',
        'Compiled gradient, ms',
        'By hand, ms',
        'jax-js, ms',
        'Set-up, ms',
        'Peak MB',
      ],
      rows: [...odes, logistic, gaussian].map(
        ({ name, value, compiled, byHand, jax, setUp, peakMb }): Cell[] => [
          name,
          ...[value, compiled, byHand, jax, setUp].map((seconds) => 1e3 * seconds),
          peakMb,
        ],
      ),
    },
    targets: [
      ...odes.flatMap(({ name, compiled, value, peakMb }) => [
        atMost(`${name}: gradient, in values`, compiled / value, 8),
        atMost(`${name}: peak MB`, peakMb, 150),
      ]),
      ...[...odes, logistic].map(({ name, setUp }) =>
        atMost(`${name}: seconds to the first gradient`, setUp, 0.3),
      ),
      atLeast(`${logistic.name}: times as fast as by hand`, logistic.byHand / logistic.compiled, 1),
      atLeast(`${gaussian.name}: times as fast as jax-js`, gaussian.jax / gaussian.compiled, 1),
    ],
    notes: [],
  };
}
