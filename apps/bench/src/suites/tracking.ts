import { real, sum } from 'ductwave/algebra';
import {
  createInverter,
  createTracker,
  type Estimate,
  type Measurements,
  profileError,
} from 'ductwave/inversion';
import { timed } from '../clock.js';
import { isolated } from '../isolate.js';
import { secondsOf } from '../measure.js';
import { atMost, type Findings, type Settings, type Target } from '../results.js';
import { orStop } from '../verify.js';
import {
  deepWorkload,
  type Method,
  ordinaryWorkload,
  paperWorkload,
  track,
  type Workload,
} from '../workloads/history.js';
import { PAPER_ROWS, PAPER_STEPS } from '../workloads/march.js';
import { plainLoop } from '../yardsticks/plain.js';
import { modelSystem } from '../yardsticks/system.js';

/** `invert` treats each time alone, so a sample of them serves. */
const INVERT_EVERY = 5;
const LONG_TRACK_STEPS = 400;
const DEEP_PROFILES = 6;
/** Half a second where a plain loop takes 8 ms. */
const DEEP_INVERT_LOOPS = 60;

type Reconstruction = () => Estimate[];

function tracking(method: Method, { scenario, series }: Workload): Reconstruction {
  const tracker = orStop(createTracker(scenario, { method }));
  return () => [...track(tracker, series)];
}

function inverting({ scenario, series }: Workload, every: number): Reconstruction {
  const { invert } = orStop(createInverter(scenario));
  return () => series.filter((_, i) => i % every === 0).map((measurements) => orStop(invert(measurements)));
}

async function memoryTarget(method: Method, series: readonly Measurements[], steps: number): Promise<Target> {
  const { peakMb } = await isolated('longTrack', { method, series, steps });
  return atMost(`peak MB over ${steps} steps of ${method}`, peakMb, 200);
}

const mean = (values: readonly number[]): number => sum(real, values) / values.length;

export async function trackingSuite(settings: Settings): Promise<Findings> {
  const steps = settings.quick ? 4 : 40;
  const [paper, ordinary, deep] = [
    paperWorkload(steps),
    ordinaryWorkload(steps),
    deepWorkload(settings.quick ? 1 : DEEP_PROFILES),
  ];
  const memory: Target[] = [];
  for (const method of ['filter', 'lbfgsb'] as const) {
    for (const length of settings.quick ? [steps] : [steps, LONG_TRACK_STEPS]) {
      memory.push(await memoryTarget(method, paper.series, length));
    }
  }

  const cases = [
    { name: 'filter', workload: paper, setUp: timed(() => tracking('filter', paper)), limit: 1 },
    {
      name: 'filter, ordinary site',
      workload: ordinary,
      setUp: timed(() => tracking('filter', ordinary)),
      limit: 3,
    },
    { name: 'lbfgsb', workload: paper, setUp: timed(() => tracking('lbfgsb', paper)) },
    { name: 'invert', workload: paper, setUp: timed(() => inverting(paper, INVERT_EVERY)) },
    {
      name: 'invert, deep air',
      workload: deep,
      setUp: timed(() => inverting(deep, 1)),
      limit: DEEP_INVERT_LOOPS,
    },
  ];
  const plain = plainLoop(modelSystem(PAPER_ROWS, PAPER_STEPS));
  const seconds: Record<string, number> = await secondsOf(
    { plain, ...Object.fromEntries(cases.map(({ name, setUp }) => [name, setUp.value])) },
    settings,
  );
  const results = cases.map(({ name, workload: { truths }, setUp, limit }) => {
    const estimates = setUp.value();
    const each = seconds[name] / estimates.length;
    const error = mean(
      estimates.map((estimate) => profileError(truths[estimate.time], estimate, truths[estimate.time])),
    );
    const iterations = mean(estimates.map((estimate) => estimate.iterations));
    return {
      row: [name, 1e3 * each, each / seconds.plain, iterations, 1e3 * error, 1e3 * setUp.seconds],
      targets: limit ? [atMost(`a profile by ${name}, in plain loops`, each / seconds.plain, limit)] : [],
    };
  });
  return {
    table: {
      columns: ['Method', 'A profile, ms', 'Plain loops', 'Iterations', 'Error × 10³', 'Set-up, ms'],
      rows: results.map(({ row }) => row),
    },
    targets: [...results.flatMap(({ targets }) => targets), ...memory],
    notes: [],
  };
}
