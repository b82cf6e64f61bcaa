import { addNoise, type LevelKind, type Scenario } from 'ductwave/inversion';
import type { Sample } from 'ductwave/propagation';
import { levelDbOf, seededRandom } from '#internal/inversion';
import { samplesOf } from '#internal/propagation';
import type { Field } from '../../../common/src/fields.js';

/** Spreads the seeds apart, so that the draws of one do not run into those of the next. */
const SEED_STRIDE = 0x9e3779b1;

/** Adds a fresh draw of noise to each field that it is given. The loss is that of the noisy field. */
export function noiseSource(snrDb: number, seed: number): (field: Field) => Field {
  let draws = 0;
  return (field) => {
    const noisy = addNoise(field.samples, snrDb, (Math.imul(seed, SEED_STRIDE) + draws++) | 0);
    return { ...field, samples: samplesOf(field.scene, noisy) };
  };
}

export function levelSource(
  { budgetDbm, floorDbm = -Infinity }: Scenario,
  kind: LevelKind,
  noiseDb: number,
  seed: number,
): (field: Field) => Field & { readonly levelsDb: readonly number[] } {
  const random = seededRandom(seed);
  const leastDb = kind === 'power' ? floorDbm : -Infinity;
  const recorded = (sample: Sample): number =>
    Math.max(leastDb, levelDbOf(kind, sample, budgetDbm) + noiseDb * random.normal());
  return (field) => ({ ...field, levelsDb: field.samples.map(recorded) });
}
