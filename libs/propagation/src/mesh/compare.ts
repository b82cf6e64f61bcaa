import { type Complex, complex, dot, real } from 'ductwave/algebra';
import { lossOf } from '../physics.js';
import type { Scene } from '../scene.js';

const C = complex(real);

/** A field this far under free space, 180 dB, is lost in rounding. */
export const FAINTEST_FACTOR = 1e-9;

export interface Comparison {
  /** The RMS difference over the RMS field. */
  readonly error: number;
  /** The RMS propagation factor, absorption aside. */
  readonly factor: number;
}

/** The field over that in free space with the same absorption. */
export const factorAt = (scene: Scene, rangeM: number, field: Complex): number =>
  10 **
  ((lossOf(scene.source, rangeM, field).propagationFactorDb +
    ((scene.absorptionDbPerKm ?? 0) * rangeM) / 1000) /
    20);

const norm = (field: readonly Complex[]): number =>
  Math.sqrt(field.reduce((total, z) => total + C.abs2(z).re, 0));

function compareGroup(
  scene: Scene,
  receivers: readonly number[],
  rough: readonly Complex[],
  fine: readonly Complex[],
  upToGain: boolean,
): Comparison {
  const [got, want] = [rough, fine].map((field) => receivers.map((i) => field[i]));
  const factor =
    norm(receivers.map((i) => C.of(factorAt(scene, scene.receivers[i].rangeM, fine[i])))) /
    Math.sqrt(receivers.length);
  if (norm(want) === 0 || norm(got) === 0) return { error: Number(norm(want) !== norm(got)), factor: 1 };
  const overlap = dot(
    C,
    got.map((z) => C.conj(z)),
    want,
  );
  // Following the terrain leaves a phase that is common to a range, and that no mesh removes.
  const gain = upToGain
    ? C.scale(overlap, norm(got) ** -2)
    : scene.terrain
      ? C.cis(C.arg(overlap).re)
      : C.one;
  const error = norm(got.map((z, i) => C.sub(C.mul(z, gain), want[i]))) / norm(want);
  return { error: error * Math.min(1, factor / FAINTEST_FACTOR), factor };
}

export const worst = (all: readonly Comparison[]): Comparison =>
  all.reduce((a, b) => ({ error: Math.max(a.error, b.error), factor: Math.min(a.factor, b.factor) }));

/** Each range is judged by itself, so that a near one does not hide a far one; but one gain serves them all. */
export function compare(
  scene: Scene,
  rough: readonly Complex[],
  fine: readonly Complex[],
  upToGain: boolean,
): Comparison {
  const groups = new Map<number, number[]>();
  scene.receivers.forEach(({ rangeM }, i) => {
    const key = upToGain ? 0 : rangeM;
    if (!groups.get(key)?.push(i)) groups.set(key, [i]);
  });
  return worst(
    [...groups.values()].map((receivers) => compareGroup(scene, receivers, rough, fine, upToGain)),
  );
}
