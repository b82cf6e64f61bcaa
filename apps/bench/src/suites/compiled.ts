import { numpy as np } from '@jax-js/jax';
import { compileGradient, gradient } from 'ductwave/autodiff';
import { timed } from '../clock.js';
import { secondsOf } from '../measure.js';
import { atLeast, type Cell, type Findings, type Settings, type Target } from '../results.js';
import { orStop, relativeError, requireAgreement } from '../verify.js';
import { type Objective, rosenbrock, spelledOutLogistic } from '../workloads/objectives.js';
import { byJax, startJax } from '../yardsticks/jax.js';

type Gradient = () => ArrayLike<number>;

function byCompiling({ overScalar, point }: Objective): Gradient {
  const compiled = orStop(compileGradient(overScalar, point.length));
  return () => compiled(point).gradient;
}

const METHODS = {
  'interpreted duals':
    ({ overScalar, point }) =>
    () =>
      gradient(overScalar, point, { mode: 'forward' }),
  'interpreted tape':
    ({ overScalar, point }) =>
    () =>
      gradient(overScalar, point, { mode: 'reverse' }),
  compiled: byCompiling,
  'jax-js, float64': ({ overArrays, point }) => byJax(overArrays, point, np.float64),
  'jax-js, float32': ({ overArrays, point }) => byJax(overArrays, point, np.float32),
} satisfies Record<string, (objective: Objective) => Gradient>;

type Method = keyof typeof METHODS;

async function compare(
  objective: Objective,
  settings: Settings,
): Promise<{ rows: Cell[][]; targets: Target[] }> {
  const { name, exactGradient } = objective;
  const firstCalls = (Object.keys(METHODS) as Method[]).map((method) => {
    const { value, seconds } = timed(() => {
      const run = METHODS[method](objective);
      return { run, slopes: run() };
    });
    requireAgreement(`The gradient by ${method}`, value.slopes, exactGradient, 1e-4);
    return { method, run: value.run, seconds, error: relativeError(value.slopes, exactGradient) };
  });
  const cases = Object.fromEntries(firstCalls.map(({ method, run }) => [method, run])) as Record<
    Method,
    Gradient
  >;
  const seconds = await secondsOf(cases, settings);
  const fasterJax = Math.min(seconds['jax-js, float64'], seconds['jax-js, float32']);
  return {
    rows: firstCalls.map((first, i) => [
      i === 0 ? name : '',
      first.method,
      1e6 * seconds[first.method],
      1e3 * first.seconds,
      first.error,
    ]),
    targets: [
      atLeast(
        `${name}: compiled, times as fast as duals`,
        seconds['interpreted duals'] / seconds.compiled,
        10,
      ),
      atLeast(`${name}: compiled, times as fast as jax-js`, fasterJax / seconds.compiled, 1),
    ],
  };
}

export async function compiledSuite(settings: Settings): Promise<Findings> {
  await startJax();
  const ordinary = [
    await compare(rosenbrock(100), settings),
    await compare(spelledOutLogistic(20, 200), settings),
  ];
  return {
    table: {
      columns: ['Function', 'Method', 'Gradient, µs', 'Set-up and first call, ms', 'Relative error'],
      rows: ordinary.flatMap(({ rows }) => rows),
    },
    targets: ordinary.flatMap(({ targets }) => targets),
    notes: [],
  };
}
