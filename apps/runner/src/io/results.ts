import type { OutputOptions } from '../arguments.js';
import type { SeriesFile } from './series-file.js';
import { outputIsClosed, print, printJsonLines } from './terminal.js';

/** The three ways in which a command shows one time step. */
export interface StepViews<Step> {
  readonly table: (step: Step) => string;
  readonly json: (step: Step) => readonly unknown[];
  readonly csv: (step: Step, options: { readonly header: boolean }) => string;
}

/** Sends each step to standard output and to the --out file, if there is one. */
export function stepWriter<Step>(
  views: StepViews<Step>,
  { json }: OutputOptions,
  file: SeriesFile | undefined,
): (step: Step) => Promise<void> {
  return (step) => {
    file?.append(views.csv(step, { header: file.isEmpty() }));
    return json ? printJsonLines(views.json(step)) : print(views.table(step));
  };
}

/** True when standard output's reader has left and there is no file to finish or page to feed either. */
export const reachesNoOne = ({ out, report, serve }: OutputOptions & { readonly serve?: boolean }): boolean =>
  outputIsClosed() && !out && !report && !serve;
