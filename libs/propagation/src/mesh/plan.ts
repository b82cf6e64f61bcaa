import type { Mesh, Scene } from '../scene.js';

/** A mesh with every choice that a march needs. Make one with `planMesh`; it is plain JSON. */
export interface MeshPlan extends Mesh {
  /** Whether steps may shrink below `dxM` to divide each stretch of the path evenly. */
  readonly evenSteps: boolean;
  /** The M at which the approximant is centred. */
  readonly referenceM: number;
  /** The source's spectrum falls to a half at the elevation whose sine is `centreSin`, over about `widthSin`. */
  readonly taper: { readonly centreSin: number; readonly widthSin: number };
  readonly absorber: {
    readonly thicknessM: number;
    /** How far height is carried into the complex plane across the layer. */
    readonly depthM: number;
    /** The imaginary part of m² at the very top. */
    readonly damping: number;
    /** The power of the distance into the layer by which those two grow. */
    readonly power: number;
    /** d(m²)/dz in the layer. */
    readonly gradientPerM: number;
  };
  /** The steepest slope that the grid follows. */
  readonly followedSlope: number;
  /** The longest step over ground that is steeper. A share of `dxM` by default. */
  readonly blockedDxM?: number;
}

/** A stretch of the path that has a mesh of its own. */
export interface Leg extends Pick<MeshPlan, 'followedSlope' | 'blockedDxM'> {
  readonly fromM: number;
  readonly toM: number;
}

/** The field falls to a half at `centreM` above the ground at the source, over about `widthM`. */
export interface Fade {
  readonly centreM: number;
  readonly widthM: number;
}

export interface MeshedLeg extends Leg {
  readonly plan: MeshPlan;
  /** Where the field that it takes over from the leg before is faded out. */
  readonly entry?: Fade;
}

/** The legs from the source to the last receiver. */
export type Course = readonly MeshedLeg[];

export const pathEndM = ({ receivers }: Scene): number =>
  receivers.reduce((end, { rangeM }) => Math.max(end, rangeM), 0);

export const wholePath = (scene: Scene, followedSlope: number): Leg => ({
  fromM: 0,
  toM: pathEndM(scene),
  followedSlope,
});

/** The whole path on one mesh. */
export const singleLeg = (scene: Scene, plan: MeshPlan): MeshedLeg => ({
  ...wholePath(scene, plan.followedSlope),
  plan,
});

export const receiversIn = ({ receivers }: Scene, { fromM, toM }: Leg): Scene['receivers'] =>
  receivers.filter(({ rangeM }) => rangeM > fromM && rangeM <= toM);

/** However short a leg is, it may have this share of the error. */
const LEAST_ERROR_SHARE = 1 / 24;

/** The share of a receiver's error that a leg may cause: its share of the way there. */
export const errorShare = ({ fromM, toM }: Leg, rangeM: number): number =>
  Math.max(LEAST_ERROR_SHARE, (Math.min(toM, rangeM) - fromM) / rangeM);
