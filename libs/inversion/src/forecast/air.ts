// From an estimate to the air of a scene.
import { mAt, type Profile } from 'ductwave/atmosphere';
import type { Scene } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import type { Draw, Estimate } from '../estimate.js';
import { last } from '../support/sequences.js';
import type { ForecastFailure, RecoveredAir } from './types.js';

/** Whether a step was fitted to its readings. If not, its profile is only what was known before it. */
export const wasFitted = ({ status, warningCodes }: Pick<Estimate, 'status' | 'warningCodes'>): boolean =>
  status !== 'failed' && status !== 'too-few-receivers' && !warningCodes?.includes('unfitted');

function wholeProfile({ heightsM, m }: Profile, background: Profile): Profile {
  const topM = last(heightsM);
  const above = background.heightsM.filter((heightM) => heightM > topM);
  const shift = last(m) - mAt(background, topM);
  return {
    heightsM: [...heightsM, ...above],
    m: [...m, ...above.map((heightM) => mAt(background, heightM) + shift)],
  };
}

/** The scene with an estimate's air up to its top node. Above that, the scene's own profile is shifted to meet it. */
export function sceneUnder<S extends Scene>(
  scene: S,
  { heightsM, m, alongPath }: Pick<Estimate, 'heightsM' | 'm' | 'alongPath'>,
): S {
  const whole = (values: readonly number[]): Profile => wholeProfile({ heightsM, m: values }, scene.profile);
  const further = alongPath?.filter(({ rangeM }) => rangeM > 0);
  return {
    ...scene,
    profile: whole(m),
    ...(further && {
      mixing: 'linear',
      profilesAlongPath: further.map((air) => ({ rangeM: air.rangeM, profile: whole(air.m) })),
    }),
  };
}

const ascends = (values: readonly number[]): boolean =>
  values.every((value, i) => Number.isFinite(value) && (i === 0 || value > values[i - 1]));

function complaintOf(name: string, { m, alongPath = [] }: Draw, count: number): string | false {
  const isWhole = (values: readonly number[]): boolean =>
    values.length === count && values.every(Number.isFinite);
  if (!isWhole(m)) return `${name}m needs a number for each of the ${count} heightsM.`;
  if (!alongPath.every((air) => isWhole(air.m)))
    return `${name}alongPath needs a number in m for each of the ${count} heightsM.`;
  return !ascends(alongPath.map(({ rangeM }) => rangeM)) && `${name}alongPath needs ascending ranges.`;
}

/** The estimate, if a forecast can rest on it. */
export function checkAir(estimate: RecoveredAir): E.Either<ForecastFailure, RecoveredAir> {
  const { status, heightsM, draws = [] } = estimate;
  const message = [
    !wasFitted(estimate) &&
      `No profile was fitted at this step (its status is ${status}), so it gives no forecast. Choose another time.`,
    !(heightsM.length > 0 && ascends(heightsM)) && 'heightsM must ascend.',
    complaintOf('', estimate, heightsM.length),
    ...draws.map((draw, i) => complaintOf(`draws[${i}].`, draw, heightsM.length)),
  ].find((complaint) => complaint !== false);
  return message === undefined ? E.right(estimate) : E.left({ kind: 'bad-estimate', message });
}
