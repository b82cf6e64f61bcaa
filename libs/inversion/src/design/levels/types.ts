import type { Receiver } from 'ductwave/propagation';
import type { LevelKind } from '../../measurements.js';
import type { Bounds, FamilySettings } from '../../scenario.js';
import type { Worded } from '../../warnings.js';

export interface LevelDesignOptions {
  /** Power by default. */
  readonly readings?: LevelKind;
  /** Of one reading: `uncertainty.levelDb` by default, or else 1. */
  readonly noiseDb?: number;
  /** Of the heights to try: by default from 1 m to twice the highest antenna or receiver, and at least to 20 m. */
  readonly minHeightM?: number;
  readonly maxHeightM?: number;
}

export interface LinkOptions extends LevelDesignOptions {
  /** Those to try: by default 0.5 and 1.6 times the source's. */
  readonly frequenciesHz?: readonly number[];
}

export interface SweepOptions extends LevelDesignOptions {
  /** Where the readings are taken, if the scenario's receivers move. */
  readonly positions?: readonly Receiver[];
  /** How far the nearest clutter stands above the radar's noise in the scenario's own air: 40 by default. */
  readonly clutterToNoiseDb?: number;
}

/** What a design was worked out for. */
export interface DesignBasis extends Worded {
  readonly readings: LevelKind;
  readonly noiseDb: number;
  readonly family: FamilySettings['type'];
  /** Whether the scenario left the kind of duct open. */
  readonly isFamilyAssumed: boolean;
  readonly receivers: readonly Receiver[];
  readonly frequenciesHz: readonly number[];
}

/** How one step's readings do, over many ducts. */
export interface LinkScore {
  /** Of the family's first parameter, which is a height. */
  readonly rmsErrorM: number;
  /** Of the ducts: a distinct other duct keeps 5% or more, or the height is undetermined. */
  readonly ambiguousShare: number;
  /** Of the ducts: not ambiguous, and yet missed by more than three of their own sigmas. */
  readonly wrongShare: number;
}

export interface SpanScore extends LinkScore {
  /** Of the true height. */
  readonly spanM: Bounds;
  /** How many of the trial ducts lie in it. Unlikely heights have few, and their figures are rough. */
  readonly trials: number;
  /** Heights over a span's width from the true one, to which the readings leave 5% or more on average. */
  readonly confusedWithM: readonly Bounds[];
}

export interface LinkOutcome extends LinkScore {
  readonly spans: readonly SpanScore[];
}

/** One more receiver, one more frequency, or both. Every receiver hears every frequency. */
export interface LinkAddition extends LinkOutcome {
  readonly receiver?: Receiver;
  readonly frequencyHz?: number;
}

export interface LinkDesign extends DesignBasis {
  readonly design: 'link';
  /** The name of the height that is scored. */
  readonly parameter: string;
  /** The ambiguity counts as removed at this share or under. */
  readonly tolerableShare: number;
  readonly current: LinkOutcome;
  /** Each list has its best first. */
  readonly addedHeights: readonly LinkAddition[];
  readonly addedFrequencies: readonly LinkAddition[];
  readonly addedPairs: readonly LinkAddition[];
  readonly verdict: 'unambiguous' | 'removed' | 'remains';
  /** The least addition that removes the ambiguity, or the best where none does. Absent if there is none to remove. */
  readonly proposed?: LinkAddition;
}

/** One standard deviation, over the trial ducts. */
export interface ErrorSpread {
  readonly median: number;
  readonly worst: number;
}

export interface SweepScore {
  /** Of M, over height. */
  readonly rmsSigma: ErrorSpread;
  /** Of the trial ducts: those that the readings leave undetermined. */
  readonly unseenShare: number;
}

/** The errors hold if the family describes the air, and the search finds the right mode. */
export interface SweepDesign extends DesignBasis, SweepScore {
  readonly design: 'sweep';
  readonly trialDucts: number;
  /** For clutter. */
  readonly clutterToNoiseDb?: number;
  readonly heightsM: readonly number[];
  /** In M units at each height, at range 0. */
  readonly sigma: readonly ErrorSpread[];
  /** With no readings at all, as an RMS over the trial ducts. */
  readonly priorSigma: readonly number[];
  readonly parameters: readonly (ErrorSpread & { readonly name: string })[];
  /** For a ship: the same run with its receiver at other heights, the best first. */
  readonly receiverHeights: readonly (SweepScore & { readonly heightM: number })[];
}
