import { real } from 'ductwave/algebra';
import { jvp } from 'ductwave/autodiff';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Reading } from '../../measurements.js';
import { addNoise } from '../../synthetic/noise.js';
import type { Assembly } from '../assembly.js';
import { comparisonOf } from '../comparison.js';
import { lossOf, type StatedLoss } from '../loss.js';
import { fromParts, partsOf } from '../parts.js';
import { clamp, spreadPoints } from '../sequences.js';
import type { Result, Signal, Vector } from '../types.js';

/** A loss whose derivatives are to be checked, and the point at which to check them. */
export interface Subject {
  readonly assembly: Assembly;
  readonly loss: StatedLoss;
  readonly x: Vector;
  /** A small but telling change in each unknown. */
  readonly scales: Vector;
}

const SHARE_OF_SCALE = 0.2;
const NOISE_SEED = 1;

/** One of a list of unrelated directions, each about one scale long in every unknown. */
export const directionOf = (scales: Vector, index: number): Vector =>
  spreadPoints(scales.length)(index + 1).map((share, i) => (2 * share - 1) * scales[i]);

function readingsOf(
  { scenario, frequenciesHz }: Assembly,
  signal: Signal,
  amplitudeOnly: boolean,
): Reading[] {
  const receivers = scenario.receivers.length;
  return signal.map(({ re, im }, channel) => ({
    receiver: channel % receivers,
    frequencyHz: frequenciesHz[Math.floor(channel / receivers)],
    amplitude: Math.hypot(re, im),
    phaseRad: amplitudeOnly ? undefined : Math.atan2(im, re),
  }));
}

/** The readings are made up from one point near the start and the check is made at another, off any minimum. */
export function subjectOf(assembly: Assembly, amplitudeOnly: boolean): Result<Subject> {
  const { scenario, frequenciesHz, snrDb, unknowns, chain, roughness } = assembly;
  const scales = unknowns.map(({ scale, min, max }) => SHARE_OF_SCALE * Math.min(scale, max - min));
  const [truth, x] = [0, 1].map((index) =>
    directionOf(scales, index).map((move, i) => {
      const { start, min, max } = unknowns[i];
      return clamp(start, { min: min + 2 * scales[i], max: max - 2 * scales[i] }) + move;
    }),
  );
  const channels = { frequenciesHz, receivers: scenario.receivers.length };
  return pipe(
    chain.signal(truth),
    E.map((signal) => {
      const readings = readingsOf(assembly, addNoise(signal, snrDb, NOISE_SEED), amplitudeOnly);
      const options = { gamma: scenario.inversion?.gamma, snrDb };
      const loss = lossOf(chain, roughness, comparisonOf(channels, readings, snrDb), signal, options);
      return { assembly, loss, x, scales };
    }),
  );
}

/** The loss by a plain solve, and NaN where that fails. */
export const lossAt = ({ assembly, loss }: Subject, x: Vector): number =>
  E.match(
    () => NaN,
    (signal: Signal) => loss.formula(real, x, signal),
  )(assembly.chain.signal(x));

/** Tangents go through the march in forward mode, and on through the loss as dual numbers. */
export const forwardGradient = ({ assembly, loss, x }: Subject): Result<Vector> =>
  pipe(
    assembly.chain.linearize(x, 'forward'),
    E.map(({ signal, tangents }) =>
      tangents.map(
        (tangent, unknown) =>
          jvp(
            (S, joined) => [loss.formula(S, joined.slice(0, x.length), fromParts(joined.slice(x.length)))],
            [...x, ...partsOf(signal)],
            [...x.map((_, i) => Number(i === unknown)), ...partsOf(tangent)],
          ).product[0],
      ),
    ),
  );
