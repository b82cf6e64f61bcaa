import { createTracker, type EstimateOptions, type Tracker } from 'ductwave/inversion';
import { headerOf, type Job } from '../../../common/src/job.js';
import { heardIn } from '../../../common/src/run.js';
import { badInput, unwrap } from '../../../common/src/errors.js';
import { checkOutputs } from '../io/output-file.js';
import { reachesNoOne } from '../io/results.js';
import { atomicSeries, growingSeries, type SeriesFile } from '../io/series-file.js';
import { warn } from '../io/terminal.js';
import { answerWriter } from './answers.js';
import { jobOf, type RecoverOptions } from './options.js';
import { openStateFiles, type StateFiles, type TrackedAnswer } from './state-files.js';
import { workThrough } from './steps.js';
import { openViewers } from './viewers.js';

interface TrackOptions extends RecoverOptions, EstimateOptions {
  readonly method: 'filter' | 'lbfgsb';
  readonly smooth?: boolean;
}

const historyPath = ({ state, smooth, report }: TrackOptions): string | undefined =>
  state && (smooth || report) ? `${state}.history` : undefined;

function openFiles(
  job: Job,
  tracker: Tracker,
  options: TrackOptions,
): { stateFiles?: StateFiles; out?: SeriesFile } {
  const { state, out, smooth = false } = options;
  const paths = { history: historyPath(options), out: smooth ? undefined : out };
  const stateFiles = state ? openStateFiles({ state, ...paths }, tracker, smooth) : undefined;
  if (out === undefined) return { stateFiles };
  return {
    stateFiles,
    out: stateFiles?.out ?? (job.recorded || smooth ? atomicSeries(out) : growingSeries(out)),
  };
}

export async function runTrack(
  scenarioPath: string,
  measurementsPath: string,
  options: TrackOptions,
): Promise<void> {
  const { method, smooth, draws } = options;
  if (smooth && method !== 'filter')
    throw badInput('--smooth needs the error bars of --method filter. Drop one of the two.');
  if (draws && method !== 'filter')
    throw badInput('--draws needs the error bars of --method filter. Drop one of the two.');
  const job = jobOf(scenarioPath, measurementsPath, options);
  checkOutputs(options.out, options.report, options.state, historyPath(options));
  const tracker = unwrap(
    createTracker(job.scenario, { method, draws, example: job.recorded?.[0] }),
    scenarioPath,
  );
  const { stateFiles, out } = openFiles(job, tracker, options);
  const header = headerOf('track', job, tracker.warnings);
  warn(...header.warnings);
  const viewers = await openViewers(header, options);

  const answers = answerWriter(job, options, out);
  const unsmoothed: TrackedAnswer[] = [];
  const remember = (step: TrackedAnswer): void => {
    if (smooth) unsmoothed.push(step);
    else viewers.add(step);
  };
  for await (const step of stateFiles?.earlierSteps() ?? []) remember(step);

  let state = stateFiles?.savedState ?? tracker.initial;
  const { wasStopped } = await workThrough(job, options, {
    doneUntil: state.time,
    answer: async (measurements) => {
      const { label } = measurements;
      const step = {
        label,
        heard: heardIn(measurements),
        ...unwrap(
          tracker.step(state, job.withWeather(measurements, state.time)),
          `${job.measurementsName}, time ${label}`,
        ),
      };
      state = step.state;
      if (!smooth) await answers.write(step);
      // Left unsaved, such a step is done again by the next run.
      if (reachesNoOne(options)) return;
      remember(step);
      if (measurements.cutWarning) return;
      // Unless the run is smoothed, the history serves only the report.
      stateFiles?.save(smooth ? step : { ...step, estimate: { ...step.estimate, draws: undefined } });
    },
    finish: async (isComplete) => {
      stateFiles?.close();
      for (const [index, estimate] of tracker.smooth(unsmoothed).entries()) {
        const answer = { ...unsmoothed[index], estimate };
        viewers.add(answer);
        await answers.write(answer);
      }
      answers.close(isComplete);
      await viewers.finish(isComplete);
    },
  });
  if (!wasStopped) await viewers.linger();
}
