export interface Accuracy {
  /** The error allowed in a wave, as a share of that wave. */
  readonly relative: number;
  /** The strength, as a share of the beam, of stray waves that may be ignored. It is lower in a shadow. */
  readonly floor: number;
  /** Echoes from the air above that are weaker than this may be ignored, though they are over the floor. */
  readonly faintestEcho?: number;
}

/** Of several scenes' needs, the greatest of each serves them all. */
export interface Needs {
  /** Height under the absorber. */
  readonly clearM: number;
  /** Of the fade with which the field is taken over from the leg before; 0 for the first. */
  readonly entryCentreM: number;
  readonly entryWidthM: number;
  readonly absorberDepthM: number;
  /** The thickness of the damping layer that terrain needs; 0 over level ground. */
  readonly softAbsorberM: number;
  readonly taperCentreSin: number;
  readonly taperWidthSin: number;
  /** Waves steeper than this at the source miss every receiver; none is steeper than `launchedSin`. */
  readonly wantedSin: number;
  readonly launchedSin: number;
  /** The steepest wave that the grid has to carry. */
  readonly steepestSin: number;
  /** The approximant must hold for levels from −`negatedLowestM` to `highestM`. */
  readonly negatedLowestM: number;
  readonly highestM: number;
  /** The largest ∫ sin⁶θ dx, to which the grid's phase error is proportional, over the leg's share of that error. */
  readonly dispersionM: number;
  /** How sharply the air bends a ray that crosses its layers, where the layers move along the path. */
  readonly variationPerM: number;
  /** The count of ranges at which a step must end. */
  readonly stops: number;
  /** The share of the leg over ground that is too steep to follow. */
  readonly blockedShare: number;
}

export const mapNeeds = (needs: Needs, f: (value: number, key: keyof Needs) => number): Needs =>
  (Object.keys(needs) as (keyof Needs)[]).reduce(
    (all, key) => ({ ...all, [key]: f(needs[key], key) }),
    needs,
  );

export const greatestNeeds = (all: readonly Needs[]): Needs =>
  all.reduce((a, b) => mapNeeds(a, (value, key) => Math.max(value, b[key])));
