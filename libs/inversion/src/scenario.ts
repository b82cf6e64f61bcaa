import type { Scalar } from 'ductwave/algebra';
import type { Profile } from 'ductwave/atmosphere';
import type { Scene } from 'ductwave/propagation';

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

export interface Parameter extends Bounds {
  readonly name: string;
  readonly start: number;
  /** The size of a large but plausible change, in the parameter's own unit. */
  readonly scale: number;
}

/** A way to describe profiles by a few numbers. */
export interface ProfileFamily {
  readonly parameters: readonly Parameter[];
  /** Ascending from 0 to the top node. M is linear between them. */
  readonly knotsM: readonly number[];
  /** M at the knots. */
  readonly m: <A>(S: Scalar<A>, parameters: readonly A[]) => readonly A[];
}

export type FamilySettings =
  | { readonly type: 'linear' }
  | { readonly type: 'b-spline'; readonly count?: number }
  | { readonly type: 'modes'; readonly profiles: readonly Profile[]; readonly count?: number }
  | {
      readonly type: 'evaporation' | 'surface' | 'surface-based' | 'elevated';
      readonly bounds?: Readonly<Record<string, Bounds>>;
    }
  /** Whichever of the named ducts the readings give the most evidence for. */
  | { readonly type: 'auto' }
  | { readonly type: 'network'; readonly hiddenUnits?: number }
  | { readonly type: 'custom'; readonly family: ProfileFamily }
  /** The profile is known; only the other unknowns are sought. */
  | { readonly type: 'fixed' };

/** What is sought beside the profile. Each starts from the scenario's value. */
export interface OtherUnknowns {
  readonly permittivity?: Bounds;
  readonly conductivitySPerM?: Bounds;
  readonly antennaHeightM?: Bounds;
  readonly tiltDeg?: Bounds;
  readonly beamWidthDeg?: Bounds;
  /** One for each receiver, starting from 0. */
  readonly receiverGainDb?: Bounds;
  readonly receiverPhaseDeg?: Bounds;
}

export interface InversionSettings {
  /** By default 21, evenly from the ground to the highest receiver or antenna. */
  readonly nodesM?: readonly number[];
  readonly family?: FamilySettings;
  /** Ascending from 0. The air is sought at each, and its layers move in height between them. */
  readonly rangesM?: readonly number[];
  readonly unknowns?: OtherUnknowns;
  readonly regularizer?: 'first-difference' | 'second-difference' | 'total-variation';
  /** The regularizer's weight; 'auto' takes it from the noise level. */
  readonly gamma?: number | 'auto';
  /** Estimated from the data when absent. */
  readonly snrDb?: number;
}

/** One standard deviation of what the scenario may have wrong. What is absent, or 0, is taken to be exact. */
export interface Uncertainty {
  /** In M units: the scenario's profile against the air at the first step. It is learnt when absent. */
  readonly profile?: number;
  readonly antennaHeightM?: number;
  /** Each receiver on its own. */
  readonly receiverHeightM?: number;
  readonly receiverGainDb?: number;
  readonly receiverPhaseDeg?: number;
  /** Each mast on its own. Masts share the source's phase only if this is given, and is a fraction of a wavelength. */
  readonly mastRangeM?: number;
  /** Along the path, and constant. */
  readonly mastLeanDeg?: number;
  /** Along the path, and anew at each time. */
  readonly mastSwayDeg?: number;
  /** The tide, where no gauge gives it. */
  readonly waterLevelM?: number;
  /** In M units: one reading of a weather sensor. It is learnt when absent. */
  readonly weather?: number;
  /** Of `budgetDbm`, or of a path loss: constant, and learnt over time. It is 3 when absent. */
  readonly budgetDb?: number;
  /** The noise of one reading of power, loss or clutter. It is learnt when absent. */
  readonly levelDb?: number;
}

/** A scene, and what an inversion needs to know besides. */
export interface Scenario extends Scene {
  /** Frequencies sent beside `source.frequencyHz`, from the same antenna. */
  readonly otherFrequenciesHz?: readonly number[];
  /** Whether each step says where its readings were taken. `receivers` is then empty. */
  readonly receiversMove?: boolean;
  /** The least power that a receiver reports. A reading at or under it is a bound. */
  readonly floorDbm?: number;
  readonly inversion?: InversionSettings;
  readonly uncertainty?: Uncertainty;
  /** Whether a longer path raises the phase of a reading (physics, the default) or lowers it (engineering). */
  readonly iqConvention?: 'physics' | 'engineering';
  /** What its reader doubted or had to assume. */
  readonly warnings?: readonly string[];
}
