import type { Ground, GroundConstants, Profile, Waves, Weather } from 'ductwave/atmosphere';

export interface Antenna<A = number> {
  readonly heightM: A;
  /** Half-power width of the Gaussian beam. */
  readonly beamWidthDeg: A;
  /** Upward is positive. */
  readonly tiltDeg: A;
}

/** Gain against elevation from the beam's axis, linear in dB between the points and none outside them. */
export interface AntennaPattern {
  readonly anglesDeg: readonly number[];
  readonly gainsDb: readonly number[];
}

export interface Source extends Antenna {
  readonly frequencyHz: number;
  readonly polarization: 'H' | 'V';
  /** Replaces the Gaussian beam; `beamWidthDeg` then has no effect. */
  readonly pattern?: AntennaPattern;
}

export interface Receiver {
  readonly rangeM: number;
  /** Above the local ground. */
  readonly heightM: number;
}

/** Ground height, linear between the points and level beyond them. Only differences from range 0 count. */
export interface Terrain {
  readonly rangesM: readonly number[];
  readonly heightsM: readonly number[];
}

/** The ground from `fromM` to the start of the next section. */
export interface GroundSection {
  readonly fromM: number;
  readonly ground: Ground;
}

export interface ProfileAtRange {
  readonly rangeM: number;
  readonly profile: Profile;
}

export interface Mesh {
  readonly dxM: number;
  readonly dzM: number;
  /** Includes the absorber. */
  readonly topM: number;
  /** Degrees of the approximant's numerator and denominator. */
  readonly pade: readonly [number, number];
}

/** Everything that decides the field at the receivers. */
export interface Scene {
  readonly source: Source;
  readonly receivers: readonly Receiver[];
  /** The air at the source, and all along the path unless `profilesAlongPath` is given. */
  readonly profile: Profile;
  /** Profiles further along, at ascending ranges above 0. */
  readonly profilesAlongPath?: readonly ProfileAtRange[];
  /** Between those profiles M is linear in range at each height, the default; or their layers move in height. */
  readonly mixing?: 'linear' | 'layers';
  /** A conductor by default. */
  readonly ground?: Ground | readonly GroundSection[];
  /** They roughen all water that states no waves of its own. */
  readonly waves?: Waves;
  readonly terrain?: Terrain;
  /** It damps the field itself, and stands in for the gases in the total loss. */
  readonly absorptionDbPerKm?: number;
  /** At the ground, for the absorption by gases. A standard atmosphere by default. */
  readonly surfaceWeather?: Weather;
  /** The transmitted power plus both antennas' gains. */
  readonly budgetDbm?: number;
  /** The least power that a receiver needs. */
  readonly thresholdDbm?: number;
  /** Relative RMS error of the field at the receivers. */
  readonly tolerance?: number;
  /** What is given here is used as it is; the rest is chosen. */
  readonly mesh?: Partial<Mesh>;
}

/** The part of a scene that a propagator can vary and differentiate. What is absent stays as in the scene. */
export interface Conditions<A = number> {
  /** M at the propagator's knots, for each of its ranges in turn. Above the last knot the scene's profile holds. */
  readonly m: readonly A[];
  readonly antenna?: Antenna<A>;
  /** Replaces the constants of every lossy section of the ground. */
  readonly ground?: GroundConstants<A>;
  /** Replaces the waves' significant height on all rough water. */
  readonly waveHeightM?: A;
  /** Replaces each receiver's height above the ground. */
  readonly receiverHeightsM?: readonly A[];
}

export interface PropagationFailure {
  readonly kind: 'bad-scene' | 'mesh-too-large' | 'solve-failed' | 'no-webassembly' | 'out-of-memory';
  readonly message: string;
}
