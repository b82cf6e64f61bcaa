// A reading in decibels as a formula of the field. A strength is a power or clutter as it is, and a loss with its sign turned.
import { samplesOf } from '#internal/propagation';
import type { Operand, Scalar } from 'ductwave/algebra';
import { levelDbOf, signOf } from '../levels.js';
import type { LevelKind } from '../measurements.js';
import type { Path } from '../problem/paths.js';
import { perOwner } from '../support/cache.js';
import type { Outputs } from './observation.js';

export const DB_PER_NEPER = 10 / Math.LN10;

/** What the receivers would report of a field of 1, and of none, when only the troposcatter is left. */
const samplesAtTheEnds = perOwner(({ scene }: Path) =>
  [1, 0].map((re) =>
    samplesOf(
      scene,
      scene.receivers.map(() => ({ re, im: 0 })),
    ),
  ),
);

export type Strength = <A>(S: Scalar<A>, outputs: readonly A[]) => A;

/** With its frequency's offset, and before any floor. */
export function strengthAt(outputs: Outputs, kind: LevelKind, frequency: number, receiver: number): Strength {
  const { paths, scenario, heardAt, layout } = outputs;
  const [ofOne, ofNone] = samplesAtTheEnds(paths[frequency]).map(
    (samples) => signOf(kind) * levelDbOf(kind, samples[receiver], scenario.budgetDbm),
  );
  const dbPerNeper = (kind === 'clutter' ? 2 : 1) * DB_PER_NEPER;
  const scattered = Math.exp((ofNone - ofOne) / dbPerNeper);
  const [[re, im], offset] = [heardAt(frequency, receiver), layout.levelOffsetDb?.[frequency]];
  return <A>(S: Scalar<A>, x: readonly A[]): A => {
    const power = S.add(S.add(S.mul(x[re], x[re]), S.mul(x[im], x[im])), scattered);
    const constant: Operand<A> = offset === undefined ? ofOne : S.add(x[offset], ofOne);
    return S.add(S.mul(dbPerNeper, S.log(power)), constant);
  };
}
