import { type Complex, complex, dot, real } from 'ductwave/algebra';
import { lossOf } from '../physics.js';
import type { Scene } from '../scene.js';
import type { Task } from './task.js';

const C = complex(real);

/** A field this far under free space, 180 dB, is lost in rounding. */
export const FAINTEST_FACTOR = 1e-9;

export interface Comparison {
  /** The RMS difference over the RMS field. */
  readonly error: number;
  /** What that makes of the error of the total, where scatter adds its power. */
  readonly totalError: number;
  /** The RMS propagation factor of the total, absorption aside. */
  readonly factor: number;
}

/** The field over that in free space with the same absorption. */
export const factorAt = (scene: Scene, rangeM: number, field: Complex): number =>
  10 **
  ((lossOf(scene.source, rangeM, field).propagationFactorDb +
    ((scene.absorptionDbPerKm ?? 0) * rangeM) / 1000) /
    20);

type Judging = Pick<Task, 'upToGain' | 'inLevels' | 'scatter' | 'judged'>;

const norm = (field: readonly Complex[]): number =>
  Math.sqrt(field.reduce((total, z) => total + C.abs2(z).re, 0));

function compareGroup(
  scene: Scene,
  receivers: readonly number[],
  rough: readonly Complex[],
  fine: readonly Complex[],
  { upToGain, scatter }: Judging,
): Comparison {
  const [got, want] = [rough, fine].map((field) => receivers.map((i) => field[i]));
  const rms = (factorOf: (receiver: number) => number): number =>
    Math.sqrt(receivers.reduce((total, i) => total + factorOf(i) ** 2, 0) / receivers.length);
  const [roughFactor, factor] = [rough, fine].map((field) =>
    rms((i) => factorAt(scene, scene.receivers[i].rangeM, field[i])),
  );
  const scattered = rms((i) => scatter?.[i] ?? 0);
  if (norm(want) === 0 || norm(got) === 0) {
    const error = Number(norm(want) !== norm(got));
    return {
      error,
      totalError: scattered > 0 ? Math.min(error, (Math.max(factor, roughFactor) / scattered) ** 2) : error,
      factor: 1,
    };
  }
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
  const missed = norm(got.map((z, i) => C.sub(C.mul(z, gain), want[i]))) / norm(want);
  const error = missed * Math.min(1, factor / FAINTEST_FACTOR);
  const powerShare = (factor * Math.max(factor, roughFactor)) / (factor ** 2 + scattered ** 2);
  return { error, totalError: error * Math.min(1, powerShare), factor: Math.hypot(factor, scattered) };
}

/** The RMS relative error of the amplitudes. A null or a shadow counts as no deeper than this share of the RMS factor. */
const DEEPEST_LEVEL = 0.1;

function compareLevels(scene: Scene, rough: readonly Complex[], fine: readonly Complex[]): Comparison {
  const [got, want] = [rough, fine].map((field) =>
    field.map((u, i) => factorAt(scene, scene.receivers[i].rangeM, u)),
  );
  const rms = (values: readonly number[]): number =>
    Math.sqrt(values.reduce((total, value) => total + value * value, 0) / values.length);
  const factor = rms(want);
  const least = Math.max(DEEPEST_LEVEL * factor, FAINTEST_FACTOR);
  const error = rms(got.map((value, i) => (value - want[i]) / Math.hypot(want[i], least)));
  return { error, totalError: error, factor };
}

export const worst = (all: readonly Comparison[]): Comparison =>
  all.reduce((a, b) => ({
    error: Math.max(a.error, b.error),
    totalError: Math.max(a.totalError, b.totalError),
    factor: Math.min(a.factor, b.factor),
  }));

/** Each range is judged by itself, so that a near one does not hide a far one; but one gain serves them all. */
export function compare(
  scene: Scene,
  rough: readonly Complex[],
  fine: readonly Complex[],
  judging: Judging,
): Comparison {
  if (judging.inLevels) return compareLevels(scene, rough, fine);
  const groups = new Map<number, number[]>();
  scene.receivers.slice(0, judging.judged).forEach(({ rangeM }, i) => {
    const key = judging.upToGain ? 0 : rangeM;
    if (!groups.get(key)?.push(i)) groups.set(key, [i]);
  });
  return worst([...groups.values()].map((receivers) => compareGroup(scene, receivers, rough, fine, judging)));
}
