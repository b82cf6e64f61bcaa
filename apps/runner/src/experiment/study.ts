import type { Scenario } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import type { TimedProfile } from 'ductwave/report';
import type { ReadingKind } from '../arguments.js';
import { rounded } from '../io/table.js';

export const METHODS = ['filter', 'lbfgsb', 'invert'] as const;
export type Method = (typeof METHODS)[number];

export type StudiedLevel = Exclude<ReadingKind, 'field'>;

/** Of a field, or of readings in decibels. */
export type NoiseLevel =
  | { readonly snrDb: number; readonly noiseDb?: undefined }
  | { readonly noiseDb: number; readonly snrDb?: undefined };

/** One point of the sweep. */
export type Case = NoiseLevel & {
  /** What the method is told, with this case's frequency and receivers. */
  readonly scenario: Scenario;
  /** The layout, where the scenario's receivers move. */
  readonly positions?: readonly Receiver[];
  /** The name of the receivers' layout. */
  readonly receivers: string;
  readonly method: Method;
  readonly seeds: readonly number[];
};

export interface Study<C extends Case = Case> {
  /** The true profiles, in order of time. */
  readonly history: readonly TimedProfile[];
  /** Given where each seed draws a history of its own, so long; `history` is then empty. */
  readonly randomSteps?: number;
  /** The most that M changes across one layer of a drawn history. */
  readonly strongestDeficit?: number;
  /** Whether a gauge gives the method the water's level. */
  readonly tideGauge?: boolean;
  /** Where weather sensors read M. */
  readonly weatherHeightsM?: readonly number[];
  /** Times are seconds since 1970. */
  readonly dated: boolean;
  readonly amplitudeOnly: boolean;
  /** Absent for the field. */
  readonly readings?: StudiedLevel;
  readonly cases: readonly C[];
}

/** One case, run over the whole history with one seed's noise. */
export interface Trial {
  readonly caseIndex: number;
  readonly seed: number;
}

export const seedsUpTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);

export const trialsOfCase = ({ cases }: Study, caseIndex: number): Trial[] =>
  cases[caseIndex].seeds.map((seed) => ({ caseIndex, seed }));

export const trialsOf = (study: Study): Trial[] => study.cases.flatMap((_, i) => trialsOfCase(study, i));

export const keyOf = ({ caseIndex, seed }: Trial): string => `case-${caseIndex + 1}-seed-${seed}`;

export function describeTrial({ cases }: Study, { caseIndex, seed }: Trial): string {
  const { scenario, snrDb, noiseDb, receivers, method } = cases[caseIndex];
  return `${rounded(scenario.source.frequencyHz / 1e9)} GHz, ${snrDb ?? noiseDb} dB, receivers "${receivers}", ${method}, seed ${seed}`;
}
