import type { Ground, GroundConstants, Material, MaterialName } from './types.js';
import { waterPermittivity } from './water.js';

/** The grounds that can be given by name. */
export const MATERIAL_NAMES = [
  'sea',
  'fresh-water',
  'wet-ground',
  'medium-dry-ground',
  'very-dry-ground',
] as const satisfies readonly MaterialName[];

type WaterName = 'sea' | 'fresh-water';
type LossyGround = Exclude<Ground, 'conductor'>;

export const VACUUM_PERMITTIVITY_F_PER_M = 8.8541878128e-12;
const DEFAULT_WATER_TEMPERATURE_C = 20;
const DEFAULT_SALINITY_G_PER_KG: Record<WaterName, number> = { sea: 35, 'fresh-water': 0 };

/** ITU-R P.2040, for a frequency in GHz. */
const LAND: Record<Exclude<MaterialName, WaterName>, (f: number) => GroundConstants> = {
  'very-dry-ground': (f) => ({ permittivity: 3, conductivitySPerM: 0.00015 * f ** 2.52 }),
  'medium-dry-ground': (f) => ({ permittivity: 15 * f ** -0.1, conductivitySPerM: 0.035 * f ** 1.63 }),
  'wet-ground': (f) => ({ permittivity: 30 * f ** -0.4, conductivitySPerM: 0.15 * f ** 1.3 }),
};

const isWater = (name: MaterialName): name is WaterName => name in DEFAULT_SALINITY_G_PER_KG;

const spelledOut = (ground: LossyGround): Material | GroundConstants =>
  typeof ground === 'string' ? { material: ground } : ground;

/** A ground's constants at one frequency. Water's conductivity includes its dielectric loss. */
export function groundConstants(ground: LossyGround, frequencyHz: number): GroundConstants {
  const given = spelledOut(ground);
  if (!('material' in given)) return given;
  if (!isWater(given.material)) return LAND[given.material](frequencyHz / 1e9);
  const { re, im } = waterPermittivity(
    frequencyHz / 1e9,
    given.temperatureC ?? DEFAULT_WATER_TEMPERATURE_C,
    given.salinityGPerKg ?? DEFAULT_SALINITY_G_PER_KG[given.material],
  );
  return {
    permittivity: re,
    conductivitySPerM: im * 2 * Math.PI * frequencyHz * VACUUM_PERMITTIVITY_F_PER_M,
  };
}

/** The RMS height of a sea that the wind has had time to raise, over the square of its speed. */
const WIND_SEA_S2_PER_M = 0.0051;

export function isWaterSurface(ground: Ground): ground is WaterName | Material {
  const given = ground === 'conductor' ? undefined : spelledOut(ground);
  return given !== undefined && 'material' in given && isWater(given.material);
}

/** The RMS height of the surface about its mean: a quarter of the waves' significant height. */
export function rmsWaveHeightM(ground: Ground): number {
  if (typeof ground === 'string' || !('material' in ground)) return 0;
  const { waveHeightM, windMPerS = 0 } = ground;
  return waveHeightM === undefined ? WIND_SEA_S2_PER_M * windMPerS ** 2 : waveHeightM / 4;
}

/** One sentence for each way in which a material is used outside the range of its formulas. */
export function groundWarnings(ground: Ground, frequencyHz: number): string[] {
  if (ground === 'conductor') return [];
  const given = spelledOut(ground);
  if (!('material' in given)) return [];
  const outside = (value: number | undefined, min: number, max: number, unit: string): string[] =>
    value === undefined || (value >= min && value <= max)
      ? []
      : [
          `The constants of ${given.material} hold from ${min} to ${max} ${unit} and are extrapolated to ` +
            `${value} ${unit}. Give permittivity and conductivitySPerM if you know them.`,
        ];
  return isWater(given.material)
    ? [...outside(given.temperatureC, -4, 40, '°C'), ...outside(given.salinityGPerKg, 0, 40, 'g/kg')]
    : outside(frequencyHz / 1e9, 1, 10, 'GHz');
}
