/** From the conditions that a user varies to the march's inputs, with their rates by dual numbers. */
import { type Complex, type Dual, dual, real, type Scalar } from 'ductwave/algebra';
import type { InputRate } from './compiled/forward.js';
import type { Inputs } from './compiled/march.js';
import type { Boundary } from './discrete/grid.js';
import type { Problem } from './discrete/problem.js';
import { boundariesOf, type Underfoot } from './ground.js';
import type { Conditions, Scene } from './scene.js';
import { sumPlainWaves } from './source/plain-waves.js';
import type { WaveSum } from './source/standing-waves.js';
import { startField, type StartField } from './source/start-field.js';

const D = dual(real);

/** The conditions that decide how the march starts, and what it meets at the ground. */
export type Equipment<A = number> = Pick<Conditions<A>, 'antenna'> & Underfoot<A>;

/** With what follows from them for a rough sea. */
export type MarchConditions<A = number> = Conditions<A> & Equipment<A>;

export const flatEquipment = <A>(
  { antenna, ground, waveHeightM, trapping }: Equipment<A>,
  absent: A,
): A[] => [
  ...(antenna ? [antenna.heightM, antenna.beamWidthDeg, antenna.tiltDeg] : [absent, absent, absent]),
  ...(ground ? [ground.permittivity, ground.conductivitySPerM] : [absent, absent]),
  waveHeightM ?? absent,
  trapping ?? absent,
];

/** Undoes `flatEquipment`, for the parts that `like` has. */
export const shapeEquipment = <A>(like: Equipment<unknown>, flat: readonly A[]): Equipment<A> => ({
  ...(like.antenna && { antenna: { heightM: flat[0], beamWidthDeg: flat[1], tiltDeg: flat[2] } }),
  ...(like.ground && { ground: { permittivity: flat[3], conductivitySPerM: flat[4] } }),
  ...(like.waveHeightM !== undefined && { waveHeightM: flat[5] }),
  ...(like.trapping !== undefined && { trapping: flat[6] }),
});

const antennaOf = <A>(
  S: Scalar<A>,
  { source }: Scene,
  { antenna }: Equipment<A>,
): NonNullable<Equipment<A>['antenna']> =>
  antenna ?? {
    heightM: S.of(source.heightM),
    beamWidthDeg: S.of(source.beamWidthDeg),
    tiltDeg: S.of(source.tiltDeg),
  };

export function launch<A>(
  S: Scalar<A>,
  problem: Problem,
  equipment: Equipment<A>,
  sum?: WaveSum<A>,
): { start: StartField<A>; boundaries: Boundary<A>[] } {
  const boundaries = boundariesOf(S, problem.scene, problem.sections, equipment);
  const underSource = boundaries[problem.steps[0].medium.groundSection];
  return {
    boundaries,
    start: startField(S, problem, antennaOf(S, problem.scene, equipment), underSource, sum),
  };
}

/** The rates of the march's inputs along a direction, given as `flatEquipment` orders it. */
export function equipmentRate(
  problem: Problem,
  equipment: Equipment,
  direction: readonly number[],
): InputRate {
  const whole = { ...equipment, antenna: antennaOf(real, problem.scene, equipment) };
  const varied = shapeEquipment(
    whole,
    flatEquipment(whole, 0).map((value, i) => D.make(value, direction[i])),
  );
  const rate = ({ re, im }: Complex<Dual>): Complex => ({ re: D.tangent(re), im: D.tangent(im) });
  const value = ({ re, im }: Complex<Dual>): Complex => ({ re: D.value(re), im: D.value(im) });
  // The sum is linear, and much quicker on plain numbers than on duals.
  const sum: WaveSum<Dual> = ({ amplitudes, size }, count) => {
    const [values, rates] = [value, rate].map((part) =>
      sumPlainWaves({ amplitudes: amplitudes.map(([up, down]) => [part(up), part(down)]), size }, count),
    );
    return values.map(({ re, im }, i) => ({ re: D.make(re, rates[i].re), im: D.make(im, rates[i].im) }));
  };
  const { start, boundaries } = launch(D, problem, varied, sum);
  const variesGround = flatEquipment(shapeEquipment({ ...whole, antenna: undefined }, direction), 0).some(
    Boolean,
  );
  return {
    start: { firstRow: start.firstRow, values: start.values.map(rate) },
    impedances: variesGround
      ? boundaries.map((eta) => (eta === 'pinned' ? { re: 0, im: 0 } : rate(eta)))
      : undefined,
  };
}

/** `launch` on plain numbers. It remembers the last answer, since tracking seldom moves the antenna. */
export function launcher(problem: Problem): (equipment: Equipment) => Omit<Inputs, 'air'> {
  let last: { key: string; launched: Omit<Inputs, 'air'> } | undefined;
  return (equipment) => {
    const key = flatEquipment<number | undefined>(equipment, undefined).join();
    if (last?.key !== key) last = { key, launched: launch(real, problem, equipment, sumPlainWaves) };
    return last.launched;
  };
}
