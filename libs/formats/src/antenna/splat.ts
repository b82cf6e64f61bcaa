// SPLAT!: an .el file has a line of tilt and its bearing, then angles and field ratios. An .az file starts with one number.
import type { Line } from '../text/lines.js';
import { refuse } from '../text/refusal.js';
import {
  fieldRatioDb,
  numbersIn,
  patternThrough,
  refuseAzimuthOnly,
  requiredNumbers,
  type PatternFile,
} from './cut.js';

/** The format's angles start 10° above the horizon, which tells it from a table that lacks its header. */
const FIRST_ANGLE_DEG = -10;
const LAST_ANGLE_DEG = 90;
/** Makers' peaks are rounded. */
const LARGEST_RATIO = 1.05;

export function isSplat(lines: readonly Line[]): boolean {
  const [first, second] = lines.slice(0, 2).map(numbersIn);
  if (!first || second?.length !== 2 || second[1] < 0 || second[1] > LARGEST_RATIO) return false;
  if (second[0] === FIRST_ANGLE_DEG) return first.length <= 2 && first[0] > FIRST_ANGLE_DEG - 1;
  return first.length === 1 && second[0] >= 0;
}

/** The angles and the tilt both count downward. */
export function splatPattern([head, ...rows]: readonly Line[]): PatternFile {
  if (numbersIn(rows[0])?.[0] !== FIRST_ANGLE_DEG)
    refuseAzimuthOnly('a SPLAT! .az file', 'name the .el file that goes with it');
  const [tiltDeg, bearingDeg = 0] = numbersIn(head) ?? [];
  if (tiltDeg >= LAST_ANGLE_DEG)
    refuse(`the tilt ${tiltDeg}° is past the vertical. Correct it.`, head.number);
  const points = rows.map((line) => {
    const [downDeg, ratio] = requiredNumbers(line, 2, 'an angle and a field ratio');
    if (downDeg < FIRST_ANGLE_DEG || downDeg > LAST_ANGLE_DEG || ratio < 0 || ratio > LARGEST_RATIO)
      refuse(
        'a SPLAT! .el file has angles from -10 to 90 and field ratios from 0 to 1. Correct the line.',
        line.number,
      );
    return { x: 0 - downDeg - tiltDeg, y: fieldRatioDb(ratio), line: line.number };
  });
  const last = rows[rows.length - 1];
  if (numbersIn(last)?.[0] !== LAST_ANGLE_DEG)
    refuse(
      'a SPLAT! .el file goes on to 90°. Get the whole file or, if this is a table, head it "angle_deg,field_ratio".',
      last.number,
    );
  const tilted = `it tilts the antenna ${tiltDeg}° down toward the bearing ${bearingDeg}°, and the path is taken to run that way.`;
  return { ...patternThrough(points), warnings: tiltDeg === 0 ? [] : [tilted] };
}
