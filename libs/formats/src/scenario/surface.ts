import { MATERIAL_NAMES } from 'ductwave/atmosphere';
import type { Terrain } from 'ductwave/propagation';
import * as z from 'zod';
import { readReferenced, type Place } from '../document/read.js';
import { RANGES } from '../ranges.js';
import { readTerrain } from '../terrain.js';
import type { ReadFile } from '../types.js';
import { waveHeightM, windMPerS } from './bulk.js';
import { ascending, asLongAs, file, quantity, rangeM, temperatureWithin } from './quantities.js';

export const PERMITTIVITY = [1, 1e4] as const;
export const CONDUCTIVITY_S_PER_M = [0, 1e8] as const;
/** Terrain that covers less of the path than this was given in kilometres. */
export const LEAST_SHARE_OF_PATH = 1 / 200;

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

export const terrainSchema = z
  .union([
    z
      .strictObject({
        rangesM: ascending(z.array(rangeM).min(2)),
        heightsM: z.array(quantity(RANGES.terrainM, 'Height of the ground in metres, above any datum.')),
      })
      .superRefine(asLongAs('rangesM')),
    z.strictObject({ file }),
  ])
  .describe('Ground height along the path, linear between the points. Flat by default.');

export function resolveTerrain(
  spec: z.infer<typeof terrainSchema>,
  pathM: number,
  place: Place,
  readFile?: ReadFile,
): Terrain {
  const terrain = 'file' in spec ? readReferenced(spec.file, place.at('file'), readFile, readTerrain) : spec;
  const endM = terrain.rangesM[terrain.rangesM.length - 1];
  if (endM < LEAST_SHARE_OF_PATH * pathM)
    place.refuse(
      `ends at ${endM} m on a path of ${pathM} m. Are its ranges in kilometres? ` +
        ('file' in spec ? 'Then head their column "range_km".' : 'Give them in metres.'),
    );
  return terrain;
}
