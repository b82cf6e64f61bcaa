import { complex, dot, sum, type Complex, type Operand, type Scalar } from 'ductwave/algebra';

/** One frequency's readings; those with a phase come first, as in the field. */
export interface Heard<A> {
  readonly phasors: readonly Complex<A>[];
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

interface Match<A> {
  /** The amplitudes to expect where there is no phase. */
  readonly levels: readonly A[];
  /** ‖u‖² */
  readonly power: A;
  /** uᴴv, with each missing phase chosen to agree with the rest. */
  readonly overlap: Complex<A>;
}

function match<A>(S: Scalar<A>, field: readonly Complex<A>[], heard: Heard<A>): Match<A> {
  const C = complex(S);
  const { phasors, amplitudes, noiseFloor } = heard;
  const powers = field.map((u) => powerOf(S, u));
  const floor = S.mul(noiseFloor, S.div(sum(S, powers), field.length));
  const levels = field.slice(phasors.length).map((u) => levelOf(S, u, floor));
  const power = sum(S, [...powers, S.mul(levels.length, floor), TINY]);

  const coherent = sum(
    C,
    phasors.map((v, i) => C.mul(C.conj(field[i]), v)),
  );
  const incoherent = dot(S, levels, amplitudes);
  if (phasors.length === 0) return { levels, power, overlap: C.fromReal(incoherent) };
  const stretch = S.add(1, S.div(incoherent, S.sqrt(S.add(powerOf(S, coherent), TINY))));
  return { levels, power, overlap: amplitudes.length === 0 ? coherent : C.scale(coherent, stretch) };
}

/** The readings less the field, once the gain and phase that fit best are applied to it. */
export function projectedResiduals<A>(S: Scalar<A>, field: readonly Complex<A>[], heard: Heard<A>): A[] {
  const C = complex(S);
  const { levels, power, overlap } = match(S, field, heard);
  const gain = C.scale(overlap, S.div(1, power));
  const size = heard.phasors.length === 0 ? gain.re : S.sqrt(powerOf(S, gain));
  return [
    ...heard.phasors.map((v, i) => C.sub(v, C.mul(gain, field[i]))).flatMap(({ re, im }) => [re, im]),
    ...heard.amplitudes.map((amplitude, i) => S.sub(amplitude, S.mul(size, levels[i]))),
  ];
}

/** ‖u‖² / |vᴴu|², which no gain or phase of the field changes. */
export function bartlettLoss<A>(S: Scalar<A>, field: readonly Complex<A>[], heard: Heard<A>): A {
  const { power, overlap } = match(S, field, heard);
  return S.div(power, powerOf(S, overlap));
}
