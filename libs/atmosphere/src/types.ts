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

export type DuctType = 'evaporation' | 'surface' | 'surface-based' | 'elevated';

/** A trapping layer, in which M falls with height, and the duct that it makes. */
export interface Duct {
  readonly type: DuctType;
  /** Where M starts to fall. */
  readonly baseM: number;
  /** Where M stops falling. */
  readonly topM: number;
  /** M at the base less M at the top: the duct's strength. */
  readonly deficit: number;
  /** Where a ray turned down at the top is turned up again: the ground, unless the duct is elevated. */
  readonly bottomM: number;
}

/** A profile by name. Lengths are in metres and `deficit` is in M units. */
export type Shape<A = number> =
  | { readonly shape: 'standard' }
  | { readonly shape: 'evaporation'; readonly ductHeightM: A }
  | { readonly shape: 'surface'; readonly thicknessM: A; readonly deficit: A }
  | {
      readonly shape: 'surface-based' | 'elevated';
      readonly baseM: A;
      readonly thicknessM: A;
      readonly deficit: A;
    };

/** A shape and, as `m0`, M at the ground (330 by default). */
export type NamedShape = Shape & { readonly m0?: number };

export type Humidity =
  | { readonly dewPointC: number }
  | { readonly relativeHumidityPercent: number }
  | { readonly vapourPressureHPa: number };

export type Weather = { readonly pressureHPa: number; readonly temperatureC: number } & Humidity;
