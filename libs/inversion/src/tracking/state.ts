import { symmetricMatrix, type Matrix, type Vector } from '#internal/optimize';
import { startOf } from '../blocks/bounds.js';
import type { Receiver } from 'ductwave/propagation';
import type { Estimate } from '../estimate.js';
import type { Rival } from '../estimation/conclude.js';
import type { Watch } from '../estimation/diagnosis.js';
import type { Variances } from '../estimation/variance.js';
import type { Strays } from '../grid/estimate.js';
import type { Measurements, Reading } from '../measurements.js';
import type { Instruments } from '../problem/instruments.js';
import { priorCovariance, priorOf, type Gaussian } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { indices } from '../support/sequences.js';

export type TrackingMethod = 'filter' | 'lbfgsb';

/** What the filter carries beside the unknowns. */
export interface FilterMemory {
  readonly covariance: Matrix;
  /** The unknowns as the last estimate gave them, where that differs from `x`. */
  readonly shown?: Vector;
  /** The last few times between steps. */
  readonly intervals: Vector;
  /** Whether the last step carried the air on from the one before. */
  readonly continued: boolean;
  /** Whether it carried nothing on, not even the site. */
  readonly restarted?: boolean;
  /** Whether the last step was sound enough for the next to go without a search. */
  readonly trusted: boolean;
  /** Whether the last step's readings had no phases. */
  readonly amplitudeOnly?: boolean;
  /** What the tide gauge gave at the last step. */
  readonly waterLevelM?: number;
  /** What the weather over the sea gave then. */
  readonly bulk?: Measurements['bulk'];
  /** Other modes of the belief. */
  readonly rivals?: readonly Rival[];
  /** A fixed link's whole belief, of which `x` and `covariance` are a summary. */
  readonly grid?: { readonly cells: Vector; readonly strays?: Strays };
}

interface BlockSize {
  readonly name: string;
  readonly size: number;
}

/** Plain JSON. Store it whole, and read it back through `restore`: only `version` and `time` are for users to read. */
export interface TrackerState {
  readonly version: number;
  /** Of the last step; null before the first. */
  readonly time: number | null;
  readonly method: TrackingMethod;
  /** A digest of the scenario. */
  readonly scenario: string;
  readonly instruments: Instruments;
  /** Whose values `x` holds, in turn. */
  readonly blocks: readonly BlockSize[];
  readonly x: Vector;
  /** The noises, and the rates at which things change, as far as they have been learnt. */
  readonly learnt: Variances;
  /** Absent until a step has been fitted. */
  readonly watch?: Watch;
  readonly memory?: FilterMemory;
  readonly run?: Run;
  /** Where the kind of duct is open, this state is the first kind's. These are the others', and the chances of all. */
  readonly kinds?: { readonly others: readonly TrackerState[]; readonly chances: Vector };
}

export interface RunRow {
  readonly reading: Reading;
  readonly position: Receiver;
  /** In steps. */
  readonly age: number;
}

/** The recent readings of a receiver that moves, and the state before the first of them. */
export interface Run {
  readonly rows: readonly RunRow[];
  readonly before: TrackerState;
  /** The usual one between its steps. */
  readonly interval?: number;
}

export interface TrackedStep {
  readonly state: TrackerState;
  readonly estimate: Estimate;
}

export const blockSizesOf = ({ blocks }: Problem): BlockSize[] =>
  blocks.map(({ name, parameters }) => ({ name, size: parameters.length }));

/** Before any reading, with the version, the method and the scenario of the given one. */
export function initialState(
  problem: Problem,
  { version, method, scenario }: Pick<TrackerState, 'version' | 'method' | 'scenario'>,
): TrackerState {
  const covariance = priorCovariance(priorOf(problem, { time: 0, readings: [] }));
  return {
    version,
    time: null,
    method,
    scenario,
    instruments: problem.instruments,
    blocks: blockSizesOf(problem),
    x: startOf(problem.unknowns),
    learnt: {},
    ...(method === 'filter' && { memory: { covariance, intervals: [], continued: true, trusted: true } }),
  };
}

/** What of a step, beside its readings, decides the passage to it. The smoother takes that passage again. */
export const circumstancesOf = ({
  waterLevelM,
  bulk,
}: Pick<Measurements, 'waterLevelM' | 'bulk'>): Pick<Measurements, 'waterLevelM' | 'bulk'> => ({
  ...(waterLevelM !== undefined && { waterLevelM }),
  ...(bulk && {
    bulk: { ductHeightM: bulk.ductHeightM, stabilityPerM: bulk.stabilityPerM, isReliable: bulk.isReliable },
  }),
});

/**
 * A belief about some blocks, restated for a problem's. An instrument that reports for the first time brings
 * new blocks, which start from their prior. So does a block's new unknown.
 */
export function beliefIn(
  problem: Problem,
  blocks: readonly BlockSize[],
  belief: Pick<Gaussian, 'mean'> & Partial<Gaussian>,
): Gaussian {
  const { mean, covariance } = belief;
  const keysOf = (sizes: readonly BlockSize[]): string[] =>
    sizes.flatMap(({ name, size }) => indices(size).map((i) => `${name} ${i}`));
  if (covariance && mean.length === problem.unknowns.length) return { mean, covariance };
  const held = keysOf(blocks);
  const places = keysOf(blockSizesOf(problem)).map((key) => held.indexOf(key));
  const prior = priorOf(problem, { time: 0, readings: [] });
  const unknown = priorCovariance(prior);
  return {
    mean: places.map((place, i) => mean[place] ?? prior.mean[i]),
    covariance: symmetricMatrix(
      places.length,
      (i, j) => covariance?.[places[i]]?.[places[j]] ?? unknown[i][j],
    ),
  };
}
