import { workerData } from 'piscina';
import { CommandError } from '../../../common/src/errors.js';
import type { Study, Trial } from './study.js';
import { trialRunner, type Outcome } from './trial.js';

export interface Task extends Trial {
  readonly keepEstimates?: boolean;
}

/** An error loses its class on the way between threads, so a failure travels as data. */
export type Reply = Outcome | { readonly failure: string; readonly exitCode: number };

const runTrial = trialRunner(workerData as Study);

export default function work(task: Task): Reply {
  try {
    const { result, estimates } = runTrial(task);
    return { result, estimates: task.keepEstimates ? estimates : [] };
  } catch (error) {
    if (error instanceof CommandError) return { failure: error.message, exitCode: error.exitCode };
    throw error;
  }
}
