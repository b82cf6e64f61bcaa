import { MATERIAL_NAMES } from 'ductwave/atmosphere';
import type { Terrain } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import * as z from 'zod';
import { readReferenced, resultAt, type Place } from '../document/read.js';
import { RANGES } from '../ranges.js';
import { cutTerrain, STEP_M } from '../terrain/cut.js';
import { LATITUDE_DEG, LONGITUDE_DEG } from '../terrain/earth.js';
import { isNoHeight, type TerrainFile } from '../terrain/points.js';
import { readTerrain } from '../terrain/read.js';
import { flooded, withSeaSurface } from '../terrain/sea.js';
import { checkHeights, checkRanges } from '../terrain/sense.js';
import type { Input, ReadFile } from '../types.js';
import { waveHeightM, windMPerS } from './bulk.js';
import { ascending, asLongAs, file, quantity, rangeM, temperatureWithin } from './quantities.js';

export const PERMITTIVITY = [1, 1e4] as const;
export const CONDUCTIVITY_S_PER_M = [0, 1e8] as const;

const WATERS: readonly string[] = ['sea', 'fresh-water'];

const forms = [
  z.enum(['conductor', ...MATERIAL_NAMES]),
  z.strictObject({
    permittivity: quantity(PERMITTIVITY, 'Relative permittivity.', (value) =>
      value > 0 && value < 1e-6 ? 'Give it relative to that of a vacuum, not in F/m.' : undefined,
    ),
    conductivitySPerM: quantity(CONDUCTIVITY_S_PER_M, 'Conductivity in S/m.'),
  }),
  z
    .strictObject({
      material: z.enum(MATERIAL_NAMES),
      temperatureC: temperatureWithin([-10, 60], 'Of water, in °C; 20 by default.').optional(),
      salinityGPerKg: quantity([0, 100], 'Of water, in g/kg; 35 for the sea by default.').optional(),
      waveHeightM: waveHeightM.optional(),
      windMPerS: windMPerS
        .describe('Wind at 10 m in m/s. It raises the waves, unless their height is given.')
        .optional(),
    })
    .refine(({ material, ...ofWater }) => WATERS.includes(material) || Object.keys(ofWater).length === 0, {
      error: 'takes a temperature, a salinity, waves or a wind only for sea and fresh-water.',
    }),
] as const;

const section = z.strictObject({
  fromM: rangeM.describe('Range at which this ground begins, in metres.'),
  ground: z.union(forms),
});

const sections = ascending(z.array(section).min(1), ({ fromM }) => fromM).refine(([first]) => !first?.fromM, {
  path: [0, 'fromM'],
  error: 'must be 0: the first section begins at the source.',
});

export const groundSchema = z
  .union([...forms, sections])
  .describe('A name, electrical constants, or sections along the path. A perfect conductor by default.');

const groundM = quantity(RANGES.terrainM, 'Height of the ground in metres, above any datum.');
const seaLevelM = groundM
  .describe('Height of the water in metres. Lower ground is its bed, and is raised to it.')
  .optional();

const position = z.strictObject({
  latitudeDeg: quantity(LATITUDE_DEG, 'Degrees north; south is negative.'),
  longitudeDeg: quantity(LONGITUDE_DEG, 'Degrees east; west is negative.'),
});

export const terrainSchema = z
  .union([
    z
      .strictObject({
        rangesM: ascending(z.array(rangeM).min(2)),
        heightsM: z.array(
          groundM.refine((heightM) => !isNoHeight(heightM), {
            error: 'is a code for a missing height. Remove it and its range.',
          }),
        ),
        seaLevelM,
      })
      .superRefine(asLongAs('rangesM')),
    z.strictObject({ file, seaLevelM }),
    z.strictObject({
      tiles: z.array(file).min(1).describe('SRTM .hgt or GeoTIFF files that cover the path.'),
      from: position.describe('Where the source stands.'),
      to: position.describe('Where the path ends.'),
      stepM: quantity(STEP_M, "Between the points, in metres; the tiles' own spacing by default.").optional(),
      gapHeightM: groundM.describe('Height where no tile has one, in metres: 0 for open sea.').optional(),
      seaLevelM,
    }),
  ])
  .describe('Ground height along the path, linear between the points. Flat by default.');

type TerrainSpec = z.infer<typeof terrainSchema>;
type GroundSpec = z.infer<typeof groundSchema>;

function isSeaAt(ground: GroundSpec | undefined, atM: number): boolean {
  if (Array.isArray(ground)) return isSeaAt(ground.findLast(({ fromM }) => fromM <= atM)?.ground, atM);
  return (typeof ground === 'object' && 'material' in ground ? ground.material : ground) === 'sea';
}

function givenTerrain(spec: TerrainSpec, place: Place, readFile?: ReadFile): TerrainFile {
  if ('file' in spec) return readReferenced(spec.file, place.at('file'), readFile, readTerrain);
  if (!('tiles' in spec)) return spec;
  // One at a time, so that the limit on all of them holds before the next is read.
  function* inputs(paths: readonly string[]): Generator<Input> {
    for (const [i, path] of paths.entries())
      yield readReferenced(path, place.at('tiles', i), readFile, E.right);
  }
  return resultAt(place.at('tiles'), cutTerrain(inputs(spec.tiles), spec));
}

/** `pathM` is 0 where the receivers are not known yet. */
export function resolveTerrain(
  spec: TerrainSpec,
  pathM: number,
  place: Place,
  readFile?: ReadFile,
  ground?: GroundSpec,
): Terrain {
  const { rangesM, heightsM, warnings = [] } = givenTerrain(spec, place, readFile);
  for (const warning of warnings) place.warn(`is in doubt: ${warning}`);
  const given = { rangesM, heightsM };
  const terrain =
    spec.seaLevelM === undefined
      ? withSeaSurface(given, (atM) => isSeaAt(ground, atM), !('rangesM' in spec), place)
      : flooded(given, spec.seaLevelM);
  if (!('tiles' in spec)) checkRanges(terrain, pathM, 'file' in spec, place);
  if ('file' in spec) checkHeights(given, place);
  return terrain;
}
