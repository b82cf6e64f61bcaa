import { addAbortSignal } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { streamMeasurements, type MeasurementOptions } from 'ductwave/formats';
import { measurementOptions, type Job } from '../../../common/src/job.js';
import type { Step } from '../../../common/src/run.js';
import { unwrap } from '../../../common/src/errors.js';
import { startProgress } from '../io/progress.js';
import { reachesNoOne } from '../io/results.js';
import { onStopSignal } from '../io/signals.js';
import { tell, warn } from '../io/terminal.js';
import type { RecoverOptions } from './options.js';

/** Steps from standard input, until it ends or the user ends the run. A step cut short by a signal is dropped. */
async function* liveSteps(
  { measurementsName, scenario }: Job,
  options: MeasurementOptions,
  stopping: AbortController,
): AsyncGenerator<Step> {
  const release = onStopSignal(() => stopping.abort());
  if (process.stdin.isTTY) tell('Reading measurements from the keyboard, header first. Ctrl-D ends them.');
  try {
    const chunks = addAbortSignal(stopping.signal, process.stdin);
    for await (const step of streamMeasurements(measurementsName, chunks, scenario, options)) {
      // Signals are heard only between turns of the event loop, and buffered rows would not give it one.
      await setImmediate();
      if (stopping.signal.aborted) return;
      yield unwrap(step);
    }
  } catch (error) {
    if (!stopping.signal.aborted) throw error;
  } finally {
    release();
    process.stdin.destroy();
  }
}

export interface StepWork {
  /** Rows up to this time were used by an earlier run. */
  readonly doneUntil?: number | null;
  readonly answer: (step: Step) => Promise<void>;
  /** Runs after a failure too, so that the results so far are kept. */
  readonly finish: (isComplete: boolean) => Promise<void>;
}

/** Takes the job's steps in turn. The next is read only when the last has been answered and written. */
export async function workThrough(
  job: Job,
  options: RecoverOptions,
  work: StepWork,
): Promise<{ readonly wasStopped: boolean }> {
  const stopping = new AbortController();
  const after = work.doneUntil ?? undefined;
  const recorded = after === undefined ? job.recorded : job.recordedAfter?.(after);
  const progress = await startProgress('time steps', recorded?.length ?? 0);
  let isComplete = false;
  try {
    for await (const step of recorded ??
      liveSteps(job, { ...measurementOptions(options), after }, stopping)) {
      if (step.cutWarning) {
        const fate = options.state
          ? ` Time ${step.label} is not saved: give the next run its rows again.`
          : '';
        warn(step.cutWarning + fate);
        // A stream will bring the step again, whereas a file may be finished as it is.
        if (options.state && !recorded) break;
      }
      await work.answer(step);
      progress.advance();
      if (reachesNoOne(options)) break;
    }
    isComplete = true;
  } finally {
    progress.stop();
    await work.finish(isComplete);
  }
  return { wasStopped: stopping.signal.aborted };
}
