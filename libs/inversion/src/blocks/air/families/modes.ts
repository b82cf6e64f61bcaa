import { applyTransposed, gram, scale, subtract, symmetricEigen, transpose } from '#internal/optimize';
import { dot } from 'ductwave/algebra';
import { mAt, type Profile } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import type { ProfileFamily } from '../../../scenario.js';
import { badScenario } from '../../../failure.js';
import { last, mean, total } from '../../../support/sequences.js';
import type { Matrix, Vector } from '#internal/optimize';
import type { Result } from '../../../failure.js';
import { unbounded, type Frame } from './family.js';

/** By default, modes are kept until no more than this share of the variance is left out. */
const VARIANCE_LEFT_OUT = 1e-3;
/** In squared M units. */
const NEGLIGIBLE_VARIANCE = 1e-9;

/** Principal components, largest first, each as long as its standard deviation. */
function principalComponents(anomalies: Matrix): Vector[] {
  const rows = anomalies.map((row) => scale(row, anomalies.length ** -0.5));
  const isWide = rows.length < rows[0].length;
  const { values, vectors } = symmetricEigen(gram(isWide ? transpose(rows) : rows));
  return vectors
    .filter((_, i) => values[i] > NEGLIGIBLE_VARIANCE * Math.max(1, values[0]))
    .map((vector, i) => (isWide ? applyTransposed(rows, vector) : scale(vector, Math.sqrt(values[i]))));
}

function enoughModes(modes: Matrix): number {
  const variances = modes.map((mode) => total(mode.map((value) => value ** 2)));
  return (
    1 + variances.findIndex((_, i) => total(variances.slice(i + 1)) <= VARIANCE_LEFT_OUT * total(variances))
  );
}

/** The mean of a set of profiles plus its leading empirical modes, in standard deviations. */
export function modesFamily(
  { nodesM, mAtTop }: Frame,
  profiles: readonly Profile[],
  count?: number,
): Result<ProfileFamily> {
  const samples = profiles.map((profile) => nodesM.map((z) => mAt(profile, z) - mAt(profile, last(nodesM))));
  if (samples.length < 2 || !samples.flat().every(Number.isFinite)) {
    return badScenario('inversion.family.profiles must hold two or more profiles of finite numbers.');
  }
  const average = transpose(samples).map(mean);
  const modes = principalComponents(samples.map((sample) => subtract(sample, average)));
  if (modes.length === 0) {
    return badScenario(
      'inversion.family.profiles all have one shape below the top node. Give some that differ.',
    );
  }
  if (count !== undefined && count > modes.length) {
    return badScenario(
      `inversion.family.count is ${count}, but the profiles differ in only ${modes.length} ways. ` +
        'Lower the count or give more profiles.',
    );
  }
  const kept = modes.slice(0, count ?? enoughModes(modes));
  const weights = transpose(kept);
  return E.right({
    parameters: kept.map((_, i) => unbounded(`mode ${i + 1}`, 0, 1)),
    knotsM: nodesM,
    m: (S, amounts) => weights.map((row, i) => S.add(dot(S, row, amounts), mAtTop + average[i])),
  });
}
