/** Modified refractivity M, linear between the points. Heights ascend. */
export interface Profile {
  readonly heightsM: readonly number[];
  readonly m: readonly number[];
}

export interface GroundConstants<A = number> {
  readonly permittivity: A;
  readonly conductivitySPerM: A;
}

export type MaterialName = 'sea' | 'fresh-water' | 'wet-ground' | 'medium-dry-ground' | 'very-dry-ground';

export interface Material {
  readonly material: MaterialName;
  /** Water only. */
  readonly temperatureC?: number;
  readonly salinityGPerKg?: number;
}

export type Ground = 'conductor' | MaterialName | Material | GroundConstants;
