import type { SeriesFile } from './series-file.js';
import { print, printJsonLines } from './terminal.js';

/** The three ways in which a command shows one time step. */
export interface StepViews<Step> {
  readonly table: (step: Step) => string;
  readonly json: (step: Step) => readonly unknown[];
  readonly csv: (step: Step, options: { readonly header: boolean }) => string;
}

/** Sends each step to standard output and to the --out file, if there is one. */
export function stepWriter<Step>(
  views: StepViews<Step>,
  asJson: boolean | undefined,
  file: SeriesFile | undefined,
): (step: Step) => Promise<void> {
  return (step) => {
    file?.append(views.csv(step, { header: file.isEmpty() }));
    return asJson ? printJsonLines(views.json(step)) : print(views.table(step));
  };
}
