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

/** Water is smooth with neither of these. */
export interface Waves {
  /** The significant height. */
  readonly waveHeightM?: number;
  /** At 10 m. It raises the waves, unless their height is given. */
  readonly windMPerS?: number;
}

export interface Material extends Waves {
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

export type Humidity<A = number> =
  { readonly dewPointC: A } | { readonly relativeHumidityPercent: A } | { readonly vapourPressureHPa: A };

export type Weather<A = number> = { readonly pressureHPa: A; readonly temperatureC: A } & Humidity<A>;

/** One reading of a buoy or a ship. `pressureHPa` is at sea level. */
export type BulkWeather<A = number> = Weather<A> & {
  /** Of the thermometer and the hygrometer, above the sea. */
  readonly heightM: number;
  readonly windMPerS: A;
  readonly windHeightM: number;
  /** Of the water's skin. */
  readonly seaTemperatureC: A;
};

/** The lowest air over the sea, by Monin-Obukhov similarity. */
export interface SurfaceLayer<A = number> {
  readonly frictionVelocityMPerS: A;
  readonly temperatureScaleK: A;
  /** Of specific humidity, in kg/kg. */
  readonly humidityScale: A;
  /** One over the Obukhov length: negative in unstable air, and positive in stable air. */
  readonly stabilityPerM: A;
  /** The roughness length for heat and moisture. */
  readonly roughnessM: A;
  readonly seaTemperatureC: A;
  /** Specific humidity at the water, in kg/kg. */
  readonly seaHumidity: A;
  readonly pressureHPa: A;
}

/** The air that one bulk reading implies. */
export interface BulkProfile {
  readonly profile: Profile;
  /** The height of least M; 0 where there is no duct. */
  readonly ductHeightM: number;
  readonly stabilityPerM: number;
  /** The wind at 10 m, which raises the waves. */
  readonly windMPerS: number;
  /** False in stable air that the theory does not describe. */
  readonly isReliable: boolean;
}
