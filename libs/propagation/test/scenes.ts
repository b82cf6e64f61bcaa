import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { simulate } from 'ductwave/propagation';
import type { Complex } from 'ductwave/algebra';
import type { Scene } from 'ductwave/propagation';

export const LIGHT_M_PER_S = 299_792_458;

export function right<A>(outcome: E.Either<{ message: string }, A>): A {
  if (E.isLeft(outcome)) throw new Error(outcome.left.message);
  return outcome.right;
}

/** Evenly spread, where `fc.double` would crowd around zero. */
export const between = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((i) => min + ((max - min) * i) / 1000);

export const mast = (rangeM: number, heightsM: number[]) => heightsM.map((heightM) => ({ rangeM, heightM }));
export const steps = (from: number, to: number, count: number) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

/** M = 0 everywhere: no air and no curvature. */
export const vacuum = { heightsM: [-1e4, 1e5], m: [0, 0] };
export const raisedDuct = { heightsM: [0, 50, 75, 100, 12000], m: [330, 357.8, 331.8, 335.7, 2203.5] };

export const sceneWith = (
  changes: Partial<Omit<Scene, 'source'>> & { source?: Partial<Scene['source']> } = {},
): Scene => ({
  receivers: mast(5000, [2, ...steps(10, 100, 10)]),
  profile: raisedDuct,
  ...changes,
  source: {
    frequencyHz: 1e9,
    heightM: 10,
    beamWidthDeg: 3,
    tiltDeg: 0,
    polarization: 'H',
    ...changes.source,
  },
});

export const fieldOf = (scene: Scene) => right(simulate(scene)).samples;

const norm = (values: readonly Complex[]) => Math.hypot(...values.flatMap(({ re, im }) => [re, im]));

export const relativeError = (got: readonly Complex[], want: readonly Complex[]) =>
  norm(got.map((z, i) => ({ re: z.re - want[i].re, im: z.im - want[i].im }))) / norm(want);
