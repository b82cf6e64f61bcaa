// The noise of a reading in decibels, held as its variance in dB².
import { varianceOf } from '../estimation/variance.js';
import type { Setting } from '../blocks/block.js';
import type { Noise } from './observation.js';
import { DB_PER_NEPER } from './strength.js';

export const LEVEL_NOISE = 'level';

/** Weak complex noise moves a level by this many decibels for each share of the amplitude. */
const DB_PER_SHARE = Math.SQRT2 * DB_PER_NEPER;

export const snrDbOfLevels = (sigmaDb: number): number => 20 * Math.log10(DB_PER_SHARE / sigmaDb);

export function levelNoise({ scenario, tuning }: Setting): Noise {
  const { usualSigmaDb, weightOfAGuess, leastSigmaDb, sigmasDb } = tuning.levels;
  const statedDb = scenario.uncertainty?.levelDb;
  const { flawless, close, doubtful, hopeless } = sigmasDb;
  return {
    name: LEVEL_NOISE,
    first: varianceOf(
      Math.max(leastSigmaDb, statedDb ?? usualSigmaDb) ** 2,
      statedDb === undefined ? weightOfAGuess : tuning.noise.weightWhenStated,
    ),
    isStated: statedDb !== undefined,
    floor: leastSigmaDb ** 2,
    levels: { flawless: flawless ** 2, close: close ** 2, doubtful: doubtful ** 2, hopeless: hopeless ** 2 },
  };
}
