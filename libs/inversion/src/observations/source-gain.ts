// The source's gain and phase are unknown at every time and frequency, and are fitted away in closed form.
import { complex, dot, sum, type Complex, type Operand, type Scalar } from 'ductwave/algebra';

/** One frequency's readings, in the order of the field. */
export interface Heard<A> {
  /** Those with a phase, in groups that each have a phase of their own. */
  readonly groups: readonly (readonly Complex<A>[])[];
  readonly amplitudes: readonly A[];
  /** The noise's variance in each part of a reading, over the mean power. */
  readonly noiseFloor: Operand<A>;
}

/** Keeps a field of exactly zero from giving NaN. */
const TINY = 1e-150;

const powerOf = <A>(S: Scalar<A>, { re, im }: Complex<A>): A => S.add(S.mul(re, re), S.mul(im, im));

/** The amplitude to expect of a field plus noise, which fills the nulls. It is close to the Rice mean. */
export const levelOf = <A>(S: Scalar<A>, field: Complex<A>, noiseVariance: Operand<A>): A =>
  S.sqrt(S.add(powerOf(S, field), noiseVariance));

/** The first items in groups of the given sizes. */
export function inGroups<A>(items: readonly A[], sizes: readonly number[]): A[][] {
  let end = 0;
  return sizes.map((size) => items.slice(end, (end += size)));
}

/** The readings less the field, once the one gain and the groups' phases that fit best are applied to it. */
export function projectedResiduals<A>(S: Scalar<A>, field: readonly Complex<A>[], heard: Heard<A>): A[] {
  const C = complex(S);
  const { groups, amplitudes, noiseFloor } = heard;
  const powers = field.map((u) => powerOf(S, u));
  const floor = S.mul(noiseFloor, S.div(sum(S, powers), field.length));
  const levels = field.slice(field.length - amplitudes.length).map((u) => levelOf(S, u, floor));
  const power = sum(S, [...powers, S.mul(levels.length, floor), TINY]);

  const fields = inGroups(
    field,
    groups.map(({ length }) => length),
  );
  const overlaps = groups.map((phasors, g) =>
    sum(
      C,
      phasors.map((v, i) => C.mul(C.conj(fields[g][i]), v)),
    ),
  );
  const sizes = overlaps.map((overlap) => S.sqrt(S.add(powerOf(S, overlap), TINY)));
  const gain = S.div(S.add(sum(S, sizes), dot(S, levels, amplitudes)), power);
  return [
    ...groups.flatMap((phasors, g) => {
      const turned = C.scale(overlaps[g], S.div(gain, sizes[g]));
      return phasors.map((v, i) => C.sub(v, C.mul(turned, fields[g][i]))).flatMap(({ re, im }) => [re, im]);
    }),
    ...amplitudes.map((amplitude, i) => S.sub(amplitude, S.mul(gain, levels[i]))),
  ];
}
