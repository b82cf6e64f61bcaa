import * as E from 'fp-ts/lib/Either.js';
import { refuseArchive } from '../text/decode.js';
import { limits } from '../limits.js';
import { RANGES } from '../ranges.js';
import { attempt, metres, refuse, refuseSize } from '../text/refusal.js';
import type { Input, Parsed } from '../types.js';
import { between, distanceM, METRES_PER_DEG, type Position } from './earth.js';
import { terrainOf, type GroundPoint, type TerrainFile } from './points.js';
import { heightAt, hgtTile, isNamedHgt, type Tile } from './tile.js';

export interface TerrainPath {
  /** Where the source stands. */
  readonly from: Position;
  readonly to: Position;
  /** Between the points. By default, the spacing of the finest tile's rows. */
  readonly stepM?: number;
  /** The height where no tile has one. Without it voids are bridged, and a place off the tiles is refused. */
  readonly gapHeightM?: number;
}

export const STEP_M = [1, 1e5] as const;

function tilesIn({ name, content, decoded }: Input): readonly Tile[] {
  if (decoded?.kind === 'tiles') return decoded.tiles;
  if (typeof content !== 'string') {
    refuseArchive(content);
    if (isNamedHgt(name)) return [hgtTile(name, content)];
  }
  return refuse(
    'this is neither an SRTM tile, named like N44W072.hgt, nor a GeoTIFF. Name a profile under "file".',
  );
}

function refuseUncovered({ latitudeDeg, longitudeDeg }: Position, rangeM: number): never {
  const corner = (degrees: number, sides: string, digits: number): string =>
    sides[degrees < 0 ? 1 : 0] + String(Math.abs(Math.floor(degrees))).padStart(digits, '0');
  return refuse(
    `no tile covers latitude ${latitudeDeg.toFixed(4)}, longitude ${longitudeDeg.toFixed(4)}, at ${metres(rangeM)} along the path. ` +
      `Check the signs (south and west are negative), add the tile ${corner(latitudeDeg, 'NS', 2)}${corner(longitudeDeg, 'EW', 3)}, or give "gapHeightM: 0" if that is open sea.`,
  );
}

function pointsAlong(tiles: readonly Tile[], { from, to, stepM, gapHeightM }: TerrainPath): GroundPoint[] {
  const lengthM = distanceM(from, to);
  if (!(lengthM >= STEP_M[0] && lengthM <= RANGES.rangeM[1]))
    refuse(
      `the path is ${metres(lengthM)} long, but must be from ${STEP_M[0]} to ${RANGES.rangeM[1]} m. Check its two ends.`,
    );
  if (stepM !== undefined && !(stepM >= STEP_M[0])) refuse(`stepM must be at least ${STEP_M[0]}.`);
  const finestM = Math.min(...tiles.map(({ rowStepDeg }) => Math.abs(rowStepDeg) * METRES_PER_DEG));
  const steps = Math.max(1, Math.ceil(lengthM / (stepM ?? Math.max(finestM, STEP_M[0]))));
  if (steps >= limits.pathPoints)
    refuseSize(`the path has more than the limit of ${limits.pathPoints} points. Give a longer stepM.`);
  const points = Array.from({ length: steps + 1 }, (_, i) => {
    const at = between(from, to, i / steps);
    const rangeM = Number(distanceM(from, at).toFixed(3));
    const found = tiles.flatMap((tile) => heightAt(tile, at) ?? []);
    if (found.length === 0 && gapHeightM === undefined) refuseUncovered(at, rangeM);
    const heightM = found.find(Number.isFinite);
    return { rangeM, heightM: heightM === undefined ? undefined : Number(heightM.toFixed(3)) };
  });
  // With gapHeightM a wrong sign would otherwise pass for open sea.
  if (points.every(({ heightM }) => heightM === undefined))
    refuse('the tiles have no height anywhere on the path. Check its two ends: south and west are negative.');
  return points.map(({ rangeM, heightM = gapHeightM }) => ({ rangeM, heightM }));
}

/** The ground along the great circle between two places. Where tiles overlap, the first with a height counts. */
export function cutTerrain(inputs: Iterable<Input>, path: TerrainPath): Parsed<TerrainFile> {
  const tiles: Tile[] = [];
  const names: string[] = [];
  for (const input of inputs) {
    names.push(input.name);
    const added = attempt(input.name, () => {
      tiles.push(...tilesIn(input));
      if (tiles.reduce((sum, { heightsM }) => sum + heightsM.length, 0) > limits.pathCells)
        refuseSize(
          `the tiles have more than the limit of ${limits.pathCells} heights. Name only those on the path.`,
        );
    });
    if (E.isLeft(added)) return added;
  }
  const name = names.length === 1 ? names[0] : `${names.length} tiles`;
  return attempt(name, () => terrainOf(name, { points: pointsAlong(tiles, path), doubts: [] }));
}
