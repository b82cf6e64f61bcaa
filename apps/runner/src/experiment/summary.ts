import type { Mesh } from 'ductwave/propagation';
import type { TrialResult } from './score.js';
import { mean, meanAndSpread, type MeanAndSpread } from './statistics.js';
import type { Case, Method } from './study.js';

/** One case over its seeds. */
export interface Summary {
  readonly frequencyHz: number;
  readonly snrDb: number;
  readonly receivers: string;
  readonly method: Method;
  readonly seeds: readonly number[];
  /** Each seed's mean over the history. */
  readonly errorBySeed: readonly number[];
  readonly error: MeanAndSpread;
  readonly errorByStep: readonly MeanAndSpread[];
  readonly firstGuessError: number;
  readonly flaggedShare: number;
  readonly inBandShare?: number;
  readonly iterations: MeanAndSpread;
  readonly profileS: MeanAndSpread;
  readonly mesh: Mesh;
  readonly truthMesh: Mesh;
}

/** `results` are in the order of the seeds, so that the sums do not depend on which trial finished first. */
export function summarize(
  { scenario, snrDb, receivers, method, seeds }: Case,
  results: readonly TrialResult[],
): Summary {
  const [{ errors, firstGuessError, mesh, truthMesh }] = results;
  const errorBySeed = results.map((result) => mean(result.errors));
  const inBandShares = results.flatMap(({ inBandShare }) => inBandShare ?? []);
  return {
    frequencyHz: scenario.source.frequencyHz,
    snrDb,
    receivers,
    method,
    seeds,
    errorBySeed,
    error: meanAndSpread(errorBySeed),
    errorByStep: errors.map((_, step) => meanAndSpread(results.map((result) => result.errors[step]))),
    firstGuessError,
    flaggedShare: mean(results.map(({ flaggedShare }) => flaggedShare)),
    inBandShare: inBandShares.length > 0 ? mean(inBandShares) : undefined,
    iterations: meanAndSpread(results.map(({ iterations }) => iterations)),
    profileS: meanAndSpread(results.map(({ profileS }) => profileS)),
    mesh,
    truthMesh,
  };
}
