import type { Mesh } from '../scene.js';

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
}
