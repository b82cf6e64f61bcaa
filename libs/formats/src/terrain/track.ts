import { metres, refuse } from '../text/refusal.js';
import { type GroundPoint, type Survey } from './points.js';

/** A height at map coordinates of any kind. */
export type TrackPoint<P> = Omit<GroundPoint, 'rangeM'> & { readonly at: P };

/** As shares of the track's length. */
const MOST_BACKWARD = 0.02;
const MOST_ASIDE = 0.25;
const UNREMARKED_ASIDE = 0.02;

/** A wave goes straight, so the range is the distance from the first point, and a track that wanders is no path. */
export function trackSurvey<P>(track: readonly TrackPoint<P>[], distanceM: (a: P, b: P) => number): Survey {
  const points: GroundPoint[] = [];
  if (track.length === 0) return { points, doubts: [] };
  const [start, end] = [track[0].at, track[track.length - 1].at];
  const lengthM = distanceM(start, end);
  const remedy =
    'Give the points of one straight line from the source, in order, or cut the path from tiles.';
  let [reachedM, widestM] = [-Infinity, 0];
  for (const { at, ...point } of track) {
    const rangeM = Number(distanceM(start, at).toFixed(3));
    const alongM = (rangeM ** 2 - distanceM(at, end) ** 2 + lengthM ** 2) / (2 * lengthM || 1);
    widestM = Math.max(widestM, Math.sqrt(Math.max(0, rangeM ** 2 - alongM ** 2)));
    if (rangeM < reachedM - MOST_BACKWARD * lengthM || widestM > MOST_ASIDE * lengthM)
      refuse(
        `these coordinates do not follow the line from the first point to the last. ${remedy}`,
        point.line,
      );
    // A receiver that stands still repeats its place, or jitters about it.
    if (rangeM <= reachedM) continue;
    points.push({ rangeM, ...point });
    if (point.heightM !== undefined) reachedM = rangeM;
  }
  const doubt = `the coordinates stray by ${metres(widestM)} from the straight path, whose ground may differ. ${remedy}`;
  return { points, doubts: widestM > UNREMARKED_ASIDE * lengthM ? [doubt] : [] };
}
