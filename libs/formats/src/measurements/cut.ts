// Input may end anywhere, as when a link drops or a logger is still writing.
import type { Scenario } from 'ductwave/inversion';
import { located } from '../text/refusal.js';
import type { OpenStep } from './step.js';

export interface MayBeCut {
  /** Set where the last step may be cut short. Such a step must not be stored for good. */
  readonly cutWarning?: string;
}

export const lastLineOf = ({ rows }: OpenStep): number =>
  [...rows.values()].reduce((last, { line }) => Math.max(last, line), 0);

/** 2.53e-03 cut after its third digit is still a number. */
export const unendedLine = (name: string, line: number): MayBeCut => ({
  cutWarning: located(
    name,
    'the input ends with no line end, so its last number may be cut short. If the row is whole, end the line.',
    line,
  ),
});

/** Of a last step with fewer rows than the one before. Those of receivers that move vary anyway. */
export const lackingRows = (
  name: string,
  { receiversMove }: Scenario,
  last: OpenStep,
  rowsBefore: number,
): MayBeCut =>
  receiversMove || last.rows.size >= rowsBefore
    ? {}
    : {
        cutWarning: located(
          name,
          `the input ends after ${last.rows.size} of the ${rowsBefore} rows of a time step.`,
          lastLineOf(last),
        ),
      };
