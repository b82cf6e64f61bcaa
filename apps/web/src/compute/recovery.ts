// `ductwave track` and `ductwave invert`, a few steps at a time, so that the page can show them as they come.
import { createInverter, createTracker, type TrackedStep } from 'ductwave/inversion';
import { unwrap } from '../../../common/src/errors.js';
import type { Host } from '../../../common/src/host.js';
import { headerOf, loadJob, type Job, type JobOptions } from '../../../common/src/job.js';
import { heardIn, type Answer, type RunHeader, type Step } from '../../../common/src/run.js';
import { failureOf, withHost, type Outcome, type ScenarioText } from './host.js';

export type Way = 'track' | 'smooth' | 'invert';

export interface Batch {
  readonly answers: readonly Answer[];
  /** Steps worked through so far. Smoothed answers come only after the last. */
  readonly done: number;
  readonly warnings: readonly string[];
  readonly isOver: boolean;
  /** What ended the run early. The answers before it stand. */
  readonly error?: string;
}

interface Estimator {
  readonly warnings: readonly string[];
  readonly answer: (step: Step) => Answer[];
  readonly finish: () => Answer[];
}

const BATCH_MS = 100;

const placeOf = (job: Job, { label }: Step): string => `${job.measurementsName}, time ${label}`;

function inverterFor(job: Job): Estimator {
  const { warnings, invert } = unwrap(
    createInverter(job.scenario, { example: job.recorded?.[0] }),
    job.scenarioPath,
  );
  return {
    warnings,
    answer: (step) => [
      {
        label: step.label,
        heard: heardIn(step),
        estimate: unwrap(invert(job.withWeather(step)), placeOf(job, step)),
      },
    ],
    finish: () => [],
  };
}

function trackerFor(job: Job, isSmoothed: boolean): Estimator {
  const tracker = unwrap(createTracker(job.scenario, { example: job.recorded?.[0] }), job.scenarioPath);
  const unsmoothed: (Answer & TrackedStep)[] = [];
  let state = tracker.initial;
  return {
    warnings: tracker.warnings,
    answer: (step) => {
      const tracked = unwrap(tracker.step(state, job.withWeather(step, state.time)), placeOf(job, step));
      const answer = { label: step.label, heard: heardIn(step), estimate: tracked.estimate };
      state = tracked.state;
      if (isSmoothed) unsmoothed.push({ ...answer, state });
      return isSmoothed ? [] : [answer];
    },
    finish: () =>
      tracker
        .smooth(unsmoothed)
        .map((estimate, i) => ({ label: unsmoothed[i].label, heard: unsmoothed[i].heard, estimate })),
  };
}

function* batchesOf(
  steps: readonly Step[],
  estimator: Estimator,
  warnings: ReadonlySet<string>,
): Generator<Batch> {
  let [answers, done, startMs] = [[] as Answer[], 0, performance.now()];
  let error: string | undefined;
  try {
    for (const step of steps) {
      answers.push(...estimator.answer(step));
      done++;
      if (performance.now() - startMs < BATCH_MS) continue;
      yield { answers, done, warnings: [...warnings], isOver: false };
      [answers, startMs] = [[], performance.now()];
    }
  } catch (thrown) {
    ({ error } = failureOf(thrown));
  }
  yield { answers: [...answers, ...estimator.finish()], done, warnings: [...warnings], isOver: true, error };
}

let batches: Generator<Batch> | undefined;

export const startRun = (
  scenario: ScenarioText,
  readings: string,
  way: Way,
  options: JobOptions,
): Promise<Outcome<{ readonly header: RunHeader; readonly count: number }>> =>
  withHost(scenario, ({ read, beside }) => {
    // Steps go on warning after this call has returned.
    const warnings = new Set<string>();
    const host: Host = { read, beside, warn: (...more) => more.forEach((warning) => warnings.add(warning)) };
    const job = loadJob(host, scenario.name, readings, options);
    const estimator = way === 'invert' ? inverterFor(job) : trackerFor(job, way === 'smooth');
    const steps = job.recorded ?? [];
    batches = batchesOf(steps, estimator, warnings);
    return {
      header: headerOf(way === 'invert' ? way : 'track', job, estimator.warnings),
      count: steps.length,
    };
  });

export const nextBatch = (): Batch | undefined => batches?.next().value;
