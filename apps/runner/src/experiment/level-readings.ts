// What a link, a ship or a radar reports of the true fields, in decibels.
import { levelDbOf, seededRandom, signOf } from '#internal/inversion';
import { samplesOf } from '#internal/propagation';
import { levelReading, type Reading } from 'ductwave/inversion';
import { seedOf } from './draws.js';
import type { StudiedLevel } from './study.js';
import type { TrueField } from './truth.js';
import { sceneAt, type World } from './world.js';

export interface LevelNoise {
  readonly kind: StudiedLevel;
  readonly noiseDb: number;
  readonly seed: number;
}

/** Where the scenario states none. */
const BUDGET_SIGMA_DB = 3;
/** The radar's constant and the sea's reflectivity together. */
const CLUTTER_CONSTANT_DB = { min: 170, max: 210 };

/** What nobody is told: the budget's error, which stays, or clutter's constant, which follows the sea. */
function offsetDb({ scenario }: World, step: number, { kind, seed }: LevelNoise): number {
  if (kind === 'clutter')
    return seededRandom(seedOf(seed, step, 'clutter')).uniform(
      CLUTTER_CONSTANT_DB.min,
      CLUTTER_CONSTANT_DB.max,
    );
  const sigmaDb = scenario.uncertainty?.budgetDb ?? BUDGET_SIGMA_DB;
  return signOf(kind) * sigmaDb * seededRandom(seedOf(seed, 'budget')).normal();
}

/** The draws depend on the seed, the step and the frequency's place alone, so every case meets the same luck. */
export function noisyLevels(
  world: World,
  fields: readonly TrueField[],
  step: number,
  noise: LevelNoise,
): Reading[] {
  const { kind, noiseDb, seed } = noise;
  const { budgetDbm, floorDbm = -Infinity } = world.scenario;
  const [leastDb, untoldDb] = [kind === 'power' ? floorDbm : -Infinity, offsetDb(world, step, noise)];
  return fields.flatMap(({ frequencyHz, field }, place) => {
    const { normal } = seededRandom(seedOf(seed, step, place));
    return samplesOf(sceneAt(world, step, frequencyHz), field).map((sample, receiver) => {
      const db = levelDbOf(kind, sample, budgetDbm) + untoldDb + noiseDb * normal();
      return levelReading(receiver, { kind, db: Math.max(leastDb, db), isBound: db <= leastDb }, frequencyHz);
    });
  });
}
