import type { Mesh } from 'ductwave/propagation';
import type { TrialResult } from './score.js';
import { mean, meanAndSpread, rms, type MeanAndSpread } from './statistics.js';
import type { Case, Method } from './study.js';

/** One case over its seeds. */
export interface Summary {
  readonly frequencyHz: number;
  /** A case has one of these two. */
  readonly snrDb?: number;
  readonly noiseDb?: number;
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
  readonly wrongYetOkShare?: number;
  /** In M units, as an RMS. */
  readonly miss?: number;
  /** Of the duct's height, as an RMS. */
  readonly ductMissM?: number;
  readonly iterations: MeanAndSpread;
  readonly profileS: MeanAndSpread;
  readonly mesh: Mesh;
  readonly truthMesh: Mesh;
}

/** `results` are in the order of the seeds, so that the sums do not depend on which trial finished first. */
export function summarize(
  { scenario, snrDb, noiseDb, receivers, method, seeds }: Case,
  results: readonly TrialResult[],
): Summary {
  const [{ errors, mesh, truthMesh }] = results;
  const errorBySeed = results.map((result) => mean(result.errors));
  /** A figure is given only if every trial has it. */
  const overAll = (
    key: 'inBandShare' | 'wrongYetOkShare' | 'miss' | 'ductMissM',
    average: typeof mean,
  ): number | undefined => {
    const values = results.flatMap((result) => result[key] ?? []);
    return values.length === results.length ? average(values) : undefined;
  };
  return {
    frequencyHz: scenario.source.frequencyHz,
    snrDb,
    noiseDb,
    receivers,
    method,
    seeds,
    errorBySeed,
    error: meanAndSpread(errorBySeed),
    errorByStep: errors.map((_, step) => meanAndSpread(results.map((result) => result.errors[step]))),
    firstGuessError: mean(results.map(({ firstGuessError }) => firstGuessError)),
    flaggedShare: mean(results.map(({ flaggedShare }) => flaggedShare)),
    inBandShare: overAll('inBandShare', mean),
    wrongYetOkShare: overAll('wrongYetOkShare', mean),
    miss: overAll('miss', rms),
    ductMissM: overAll('ductMissM', rms),
    iterations: meanAndSpread(results.map(({ iterations }) => iterations)),
    profileS: meanAndSpread(results.map(({ profileS }) => profileS)),
    mesh,
    truthMesh,
  };
}
