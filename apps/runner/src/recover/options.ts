import { loadJob, type Job, type JobOptions } from '../../../common/src/job.js';
import type { OutputOptions } from '../arguments.js';
import { terminalHost } from '../io/input-file.js';
import { protectInput } from '../io/output-file.js';
import type { ServerOptions } from '../serve/options.js';
import { growingLog } from './growing-log.js';

const STANDARD_INPUT = 0;

export interface RecoverOptions extends OutputOptions, JobOptions, ServerOptions {
  readonly draws?: number;
  readonly serve?: boolean;
}

/** The job that the arguments of `track` or `invert` name. */
export function jobOf(scenarioPath: string, measurementsPath: string, options: RecoverOptions): Job {
  const isLive = measurementsPath === '-';
  if (isLive) protectInput(STANDARD_INPUT);
  return loadJob(terminalHost, scenarioPath, isLive ? growingLog : measurementsPath, options);
}
