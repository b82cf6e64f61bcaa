import type { Column, Layout } from '../table/layout.js';
import { rowsOf } from '../table/reader.js';
import type { Row } from '../table/row.js';
import { METRES, type Units } from '../table/units.js';
import { quoted, refuse } from '../text/refusal.js';
import { distanceM, LATITUDE_DEG, LONGITUDE_DEG } from './earth.js';
import { isNoHeight, type Survey } from './points.js';
import { trackSurvey, type TrackPoint } from './track.js';

type Key = 'range' | 'height' | 'x' | 'y' | 'latitude' | 'longitude';
type Rows = Iterable<Row<Key>>;

/** Degrees, which may name their half of the globe. */
const degreesTowards = (positive: string, negative: string): Units =>
  new Map(
    ['', 'deg', 'degree', 'degrees'].flatMap((degrees) =>
      ['', positive, positive[0], negative, negative[0]].map(
        (side) => [degrees + side, (value: number) => (side[0] === negative[0] ? -value : value)] as const,
      ),
    ),
  );

const length = (example: string, names: string): Column => ({
  names: names.split(' '),
  units: METRES,
  example,
});

const TERRAIN: Layout<Key> = {
  example: 'range_m,height_m',
  omissible: ['height'],
  columns: {
    range: length('range_m', 'range distance distancefromfirstpoint dist дальность расстояние d'),
    height: length(
      'height_m',
      'height elevation groundheight terrainheight terrain altitude elev высота z h ele alt',
    ),
    x: length('easting_m', 'easting x east utmx utme pointx xcoord'),
    y: length('northing_m', 'northing y north utmy utmn pointy ycoord'),
    latitude: {
      names: ['latitude', 'lat', 'широта'],
      units: degreesTowards('north', 'south'),
      example: 'latitude_deg',
      range: LATITUDE_DEG,
    },
    longitude: {
      names: ['longitude', 'lon', 'long', 'lng', 'долгота'],
      units: degreesTowards('east', 'west'),
      example: 'longitude_deg',
      range: LONGITUDE_DEG,
    },
  },
  lacks: (has) => {
    if (!has('range') && !has('x') && !(has('latitude') && has('longitude'))) return 'range_m';
    return has('height') ? undefined : 'height_m';
  },
};

const IMPERIAL = /^(?:k?ft|feet|mi|miles|nmi?)$/;
const HIGHEST_GROUND_M = 9000;

function groundOf(row: Row<Key>): Omit<TrackPoint<never>, 'at'> {
  const heightM = row.value('height');
  // 9999 ft is a real height.
  const isCode = Math.abs(heightM ?? 0) > HIGHEST_GROUND_M && isNoHeight(row.figure('height')?.written ?? 0);
  return { heightM: isCode ? undefined : heightM, line: row.line };
}

const trackOf = <P>(rows: Rows, placeOf: (row: Row<Key>) => P): TrackPoint<P>[] =>
  Array.from(rows, (row) => ({ at: placeOf(row), ...groundOf(row) }));

function rangeSurvey(rows: Rows, key: 'range' | 'x', first: Row<Key>): Survey {
  const points = Array.from(rows, (row) => ({ rangeM: row.required(key), ...groundOf(row) }));
  const mayBeFeet = IMPERIAL.test(first.figure(key)?.unit ?? '') && first.figure('height')?.unit === '';
  const doubt = 'the heights state no unit and are taken as metres. Head them "height_m" or "height_ft".';
  return { points, doubts: mayBeFeet ? [doubt] : [] };
}

function mapSurvey(rows: Rows, first: Row<Key>): Survey {
  const track = trackOf(rows, (row) => [row.required('x'), row.required('y')]);
  // A section drawn along the x axis.
  if (track[0].at[0] === 0 && track.every(({ at }) => at[1] === track[0].at[1]))
    return rangeSurvey(rows, 'x', first);
  const names = (['x', 'y'] as const)
    .map((key) => quoted(first.header.fields.get(key)?.text ?? key))
    .join(' and ');
  const mayBeDegrees = track.every(({ at }) => at.every((value) => Math.abs(value) <= LONGITUDE_DEG[1]));
  if (mayBeDegrees && first.figure('x')?.unit === '')
    refuse(
      `the coordinates ${names} could be in degrees, kilometres or metres. Head them "lon,lat", or with their unit, as in "x_km,y_km".`,
      first.header.line.number,
    );
  const { points, doubts } = trackSurvey(track, ([x0, y0], [x1, y1]) => Math.hypot(x1 - x0, y1 - y0));
  const doubt = `${names} are read as map coordinates, with the source at the first row. If the map is not true to scale, as Web Mercator is not, add a column "range_m".`;
  return { points, doubts: [doubt, ...doubts] };
}

/** A table of heights by range or, where it has none, by latitude and longitude or by map coordinates. */
export function tableSurvey(text: string): Survey {
  const rows = rowsOf(text, TERRAIN);
  const [first] = rows;
  const has = (key: Key): boolean => first.header.fields.has(key);
  if (has('range')) return rangeSurvey(rows, 'range', first);
  if (has('latitude') && has('longitude'))
    return trackSurvey(
      trackOf(rows, (row) => ({
        latitudeDeg: row.required('latitude'),
        longitudeDeg: row.required('longitude'),
      })),
      distanceM,
    );
  return has('y') ? mapSurvey(rows, first) : rangeSurvey(rows, 'x', first);
}
