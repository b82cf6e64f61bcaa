// Maps of heights on a grid of latitude and longitude.
import type { Input, Tile } from '../input.js';
import { refuse } from '../text/refusal.js';
import type { Position } from './earth.js';

export type { Tile };

/** Rows and columns of a degree: at three seconds of arc, at one, and as one is thinned past 50° of latitude. */
const HGT_SHAPES = [
  [1201, 1201],
  [3601, 3601],
  [3601, 1801],
];
const HGT_VOID = -32768;

/** An SRTM tile is bare numbers with no signature, and only its name says where it lies. */
export const isNamedHgt = (name: string): boolean => /\.hgt(?:\.gz)?\)*$/i.test(name);

const hgtShapeOf = (length: number): number[] | undefined =>
  HGT_SHAPES.find(([rows, columns]) => 2 * rows * columns === length);

export const isHgt = ({ name, content }: Input): boolean =>
  isNamedHgt(name) && hgtShapeOf(content.length) !== undefined;

export function hgtTile(name: string, bytes: Uint8Array): Tile {
  const corner = [...name.matchAll(/([NS])(\d\d)([EW])(\d{3})(?=[^/\\]*$)/gi)].at(-1);
  if (!corner)
    refuse('an SRTM tile is placed by its name. Name it by its south-west corner, like N44W072.hgt.');
  const [rows, columns] =
    hgtShapeOf(bytes.length) ??
    refuse(`an SRTM tile has 1201² or 3601² heights, but this has ${bytes.length} bytes. Fetch it again.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const heightsM = new Float32Array(rows * columns);
  for (let i = 0; i < heightsM.length; i++) {
    const heightM = view.getInt16(2 * i);
    heightsM[i] = heightM === HGT_VOID ? NaN : heightM;
  }
  const signed = (side: string, degrees: string): number => (/[SW]/i.test(side) ? -1 : 1) * Number(degrees);
  return {
    origin: { latitudeDeg: signed(corner[1], corner[2]) + 1, longitudeDeg: signed(corner[3], corner[4]) },
    rowStepDeg: -1 / (rows - 1),
    columnStepDeg: 1 / (columns - 1),
    columns,
    heightsM,
  };
}

/** In cells: half of one, and a little for rounding. */
const REACH = 0.5 + 1e-6;

/** Linear between the four cells around a place. NaN where voids outweigh the rest, and undefined off the tile. */
export function heightAt(tile: Tile, { latitudeDeg, longitudeDeg }: Position): number | undefined {
  const { origin, rowStepDeg, columnStepDeg, columns, heightsM } = tile;
  const rows = heightsM.length / columns;
  const middleDeg = origin.longitudeDeg + (columnStepDeg * columns) / 2;
  const turnsDeg = 360 * Math.round((longitudeDeg - middleDeg) / 360);
  const row = (latitudeDeg - origin.latitudeDeg) / rowStepDeg;
  const column = (longitudeDeg - turnsDeg - origin.longitudeDeg) / columnStepDeg;
  const around = (index: number, count: number): number[][] => {
    if (!(index >= -REACH && index <= count - 1 + REACH)) return [];
    const [before, share] = [Math.floor(index), index - Math.floor(index)];
    return [
      [Math.max(before, 0), 1 - share],
      [Math.min(before + 1, count - 1), share],
    ];
  };
  const cells = around(row, rows).flatMap(([i, down]) =>
    around(column, columns).map(([j, across]) => [heightsM[i * columns + j], down * across]),
  );
  if (cells.length === 0) return undefined;
  const known = cells.filter(([heightM]) => !Number.isNaN(heightM));
  const total = known.reduce((sum, [, weight]) => sum + weight, 0);
  return total < 0.5 ? NaN : known.reduce((sum, [heightM, weight]) => sum + heightM * weight, 0) / total;
}
