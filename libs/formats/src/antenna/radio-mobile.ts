// Radio Mobile .ant: one gain in dB to a line, for each degree of a horizontal and then of a vertical circle.
import type { Line } from '../text/lines.js';
import { refuse } from '../text/refusal.js';
import { numbersIn, patternThrough, refuseAzimuthOnly, requiredNumbers, type PatternFile } from './cut.js';

const CIRCLE = 360;
const LINES_TO_TELL = 10;

export const isRadioMobile = (lines: readonly Line[]): boolean =>
  lines.length >= LINES_TO_TELL &&
  lines.slice(0, LINES_TO_TELL).every((line) => numbersIn(line)?.length === 1);

/** The vertical circle starts at the zenith and goes down the front. */
export function radioMobilePattern(lines: readonly Line[]): PatternFile {
  const gainsDb = lines.map((line) => requiredNumbers(line, 1, 'a gain')[0]);
  if (lines.length === CIRCLE)
    refuseAzimuthOnly('a Radio Mobile .ant file of 360 lines', 'get the one of 720 lines');
  if (lines.length !== 2 * CIRCLE)
    refuse(
      `a Radio Mobile .ant file has 720 gains, and this has ${lines.length}. Get the whole file, or give a table headed "angle_deg,gain_db".`,
    );
  const front = lines.slice(CIRCLE, CIRCLE + 181);
  return patternThrough(front.map(({ number }, i) => ({ x: 90 - i, y: gainsDb[CIRCLE + i], line: number })));
}
