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
import { type Method, paperMeasurements, scenario, track, truths } from '../workloads/history.js';
import { PAPER_ROWS, PAPER_STEPS } from '../workloads/march.js';
import { plainLoop } from '../yardsticks/plain.js';
import { modelSystem } from '../yardsticks/system.js';

/** `invert` treats each time alone, so a sample of them serves. */
const INVERT_EVERY = 5;
const LONG_TRACK_STEPS = 400;

type Reconstruction = () => Estimate[];

function tracking(method: Method, series: readonly Measurements[]): Reconstruction {
  const tracker = orStop(createTracker(scenario, { method }));
  return () => [...track(tracker, series)];
}

function inverting(series: readonly Measurements[]): Reconstruction {
  const { invert } = orStop(createInverter(scenario));
  return () =>
    series.filter((_, i) => i % INVERT_EVERY === 0).map((measurements) => orStop(invert(measurements)));
}

async function memoryTarget(method: Method, series: readonly Measurements[], steps: number): Promise<Target> {
  const { peakMb } = await isolated('longTrack', { method, series, steps });
  return atMost(`peak MB over ${steps} steps of ${method}`, peakMb, 200);
}

const mean = (values: readonly number[]): number => sum(real, values) / values.length;

export async function trackingSuite(settings: Settings): Promise<Findings> {
  const series = paperMeasurements().slice(0, settings.quick ? 4 : undefined);
  const memory: Target[] = [];
  for (const method of ['filter', 'lbfgsb'] as const) {
    for (const steps of settings.quick ? [series.length] : [series.length, LONG_TRACK_STEPS]) {
      memory.push(await memoryTarget(method, series, steps));
    }
  }

  const setUps = {
    filter: timed(() => tracking('filter', series)),
    lbfgsb: timed(() => tracking('lbfgsb', series)),
    invert: timed(() => inverting(series)),
  };
  const plain = plainLoop(modelSystem(PAPER_ROWS, PAPER_STEPS));
  const seconds = await secondsOf(
    { filter: setUps.filter.value, plain, lbfgsb: setUps.lbfgsb.value, invert: setUps.invert.value },
    settings,
  );
  const rows = (['filter', 'lbfgsb', 'invert'] as const).map((method) => {
    const estimates = setUps[method].value();
    const each = seconds[method] / estimates.length;
    const error = mean(
      estimates.map((estimate) => profileError(truths[estimate.time], estimate, scenario.profile)),
    );
    const iterations = mean(estimates.map((estimate) => estimate.iterations));
    return [method, 1e3 * each, each / seconds.plain, iterations, 1e3 * error, 1e3 * setUps[method].seconds];
  });
  return {
    table: {
      columns: ['Method', 'A profile, ms', 'Plain loops', 'Iterations', 'Error × 10³', 'Set-up, ms'],
      rows,
    },
    targets: [
      atMost('a profile by the filter, in plain loops', seconds.filter / series.length / seconds.plain, 3),
      ...memory,
    ],
    notes: [],
  };
}
