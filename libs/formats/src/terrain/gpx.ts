import { isPlainNumber } from '../table/numbers.js';
import { quoted, refuse } from '../text/refusal.js';
import { distanceM, LATITUDE_DEG, LONGITUDE_DEG, type Position } from './earth.js';
import { isNoHeight, type Survey } from './points.js';
import { trackSurvey, type TrackPoint } from './track.js';

/** In the order in which they are preferred: a track's file may also hold waypoints beside it. */
const POINT_TAGS = ['trkpt', 'rtept', 'wpt'];

function degrees(element: string, name: string, [min, max]: readonly [number, number], line: number): number {
  const text = new RegExp(`^[^>]*?\\s${name}\\s*=\\s*["']([^"']*)`).exec(element)?.[1].trim() ?? '';
  if (isPlainNumber(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  return refuse(`a point's ${name} must be from ${min} to ${max} degrees, not ${quoted(text)}.`, line);
}

function pointOf(element: string, line: number): TrackPoint<Position> {
  const height = /<ele>([^<]*)</.exec(element)?.[1].trim() ?? '';
  if (height && !isPlainNumber(height)) refuse(`the height ${quoted(height)} is not a number.`, line);
  return {
    at: {
      latitudeDeg: degrees(element, 'lat', LATITUDE_DEG, line),
      longitudeDeg: degrees(element, 'lon', LONGITUDE_DEG, line),
    },
    heightM: height && !isNoHeight(Number(height)) ? Number(height) : undefined,
    line,
  };
}

const lineEnds = (text: string): string[] => text.match(/\r\n?|\n/g) ?? [];

/** The points of a GPX file, if the text is XML. */
export function gpxSurvey(text: string): Survey | undefined {
  if (!/^\s*<(?:\?xml|gpx|kml|!--)/.test(text)) return undefined;
  if (!text.includes('<gpx'))
    refuse('this is XML, but not GPX. Convert KML with "gpsbabel -i kml -f FILE -o gpx -F path.gpx".');
  if (!text.includes('</gpx')) refuse('the GPX file has no </gpx>: it is cut short.');
  const bare = text.replace(/<!--.*?(?:-->|$)/gs, (comment) => lineEnds(comment).join(''));
  const tag = POINT_TAGS.find((name) => bare.includes(`<${name}`)) ?? POINT_TAGS[0];
  const [opening, ...elements] = bare.split(`<${tag}`);
  let line = 1 + lineEnds(opening).length;
  const track = elements.map((element) => {
    const point = pointOf(element.split(`</${tag}`, 1)[0], line);
    line += lineEnds(element).length;
    return point;
  });
  if (track.every(({ heightM }) => heightM === undefined))
    refuse('no point of this GPX file has a height. Export it with elevations, or cut the path from tiles.');
  return trackSurvey(track, distanceM);
}
