import type { Verdict } from 'ductwave/autodiff';
import type { Receiver } from 'ductwave/propagation';
import type { LevelKind } from '../measurements.js';

export interface GradientCheckOptions {
  /** Checks the loss of readings that have no phase. */
  readonly amplitudeOnly?: boolean;
  /** What the receivers record: by default power if the scenario speaks of decibels, and else the field. */
  readonly readings?: 'field' | LevelKind;
  /** In place of the scenario's receivers. Without them, receivers that move are at made-up places. */
  readonly positions?: readonly Receiver[];
}

/** One unknown's derivative of the loss, by each method. */
export interface DerivativeRow {
  readonly name: string;
  readonly forward: number;
  readonly reverse: number;
  /** Extrapolated to a step of zero. */
  readonly finiteDifference: number;
  /** The estimated error of `finiteDifference`. */
  readonly finiteDifferenceError: number;
  readonly verdict: Verdict;
}

export interface DerivativeComparison {
  /** What was compared with what, in words. */
  readonly name: string;
  /** The largest difference, over the size of the largest entry. */
  readonly difference: number;
  readonly limit: number;
  readonly verdict: Verdict;
}

/** The errors of plain finite differences along one direction, relative to reverse mode. */
export interface StepError {
  /** A step of 1 moves each unknown by up to a fifth of its scale. */
  readonly step: number;
  readonly oneSided: number;
  readonly central: number;
}

/** Where the kind of duct is open, each kind has its rows and comparisons; `loss` and `stepErrors` are the first's. */
export interface ScenarioGradientCheck {
  /** Wrong if any row or comparison is. */
  readonly verdict: Verdict;
  readonly loss: number;
  readonly rows: readonly DerivativeRow[];
  readonly comparisons: readonly DerivativeComparison[];
  readonly stepErrors: readonly StepError[];
  readonly warnings: readonly string[];
}
