// Planet MSI: keywords, then a horizontal and a vertical circle of decibels under the peak.
import type { Point } from '../table/curve.js';
import type { Line } from '../text/lines.js';
import { refuse } from '../text/refusal.js';
import {
  fromAttenuations,
  patternThrough,
  refuseAzimuthOnly,
  requiredNumbers,
  type PatternFile,
} from './cut.js';
import { peakDegOf } from './sense.js';

const SECTION = /^(?:horizontal|vertical)\s+(\d+)$/i;
const TILT = /^(?:(?:electrical|mechanical)[_ ])?(?:down)?tilt\s\D*?(-?\d+(?:[.,]\d+)?)/i;
const TILT_TOLERANCE_DEG = 1.5;

export const isMsi = (lines: readonly Line[]): boolean => lines.some(({ text }) => SECTION.test(text));

function verticalCircle(lines: readonly Line[]): Point[] {
  const start = lines.findIndex(({ text }) => SECTION.test(text) && /^v/i.test(text));
  if (start < 0) refuseAzimuthOnly('a Planet MSI file with no VERTICAL section', 'get the whole file');
  const rest = lines.slice(start + 1);
  const end = rest.findIndex(({ text }) => /^\p{L}/u.test(text));
  const points = (end < 0 ? rest : rest.slice(0, end)).map((line) => {
    const [x, y] = requiredNumbers(line, 2, 'an angle and an attenuation');
    if (Math.abs(x) > 360) refuse(`the angle ${x} is past a full circle. Correct it.`, line.number);
    return { x, y, line: line.number };
  });
  const announced = Number(SECTION.exec(lines[start].text)?.[1]);
  // Some makers close the circle, with 360° as well as 0°.
  const isClosed = points.length > 1 && points[points.length - 1].x - points[0].x === 360;
  const open = isClosed ? points.slice(0, -1) : points;
  if (announced !== points.length && announced !== open.length)
    refuse(
      `${announced} angles are announced, but ${points.length} follow. Get the whole file.`,
      lines[start].number,
    );
  return open;
}

/** A stated tilt describes the gains and is not added to them, so the two should agree. */
function tiltWarnings(lines: readonly Line[], peakDeg: number): string[] {
  const tiltsDeg = lines.map(({ text }) => Number(TILT.exec(text)?.[1].replace(',', '.'))).filter(Boolean);
  return tiltsDeg
    .filter((tiltDeg) => Math.abs(Math.abs(tiltDeg) + peakDeg) > TILT_TOLERANCE_DEG)
    .map(
      (tiltDeg) =>
        `it states a tilt of ${tiltDeg}°, but its gains peak at an elevation of ${peakDeg}°. ` +
        'They are used as they are: give any further tilt as source.tiltDeg, upward positive.',
    );
}

/** The angles count downward from the horizon in front: 90° is the nadir and 270° the zenith. */
export function msiPattern(lines: readonly Line[]): PatternFile {
  const upward = fromAttenuations(verticalCircle(lines)).map((point) => ({
    ...point,
    x: Number((360 * Math.round(point.x / 360) - point.x).toFixed(9)) + 0,
  }));
  const pattern = patternThrough(upward.filter(({ x }) => Math.abs(x) <= 90));
  return { ...pattern, warnings: tiltWarnings(lines, peakDegOf(pattern)) };
}
