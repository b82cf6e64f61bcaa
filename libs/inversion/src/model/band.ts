import type { Scalar } from 'ductwave/algebra';
import { remembering } from './cache.js';
import { differentiable, type Differentiable } from './differentiable.js';
import { bartlettLoss, projectedResiduals, type Heard } from './gain.js';
import { fromParts, partsOf } from './parts.js';
import type { Band, Signal, Vector } from './types.js';

/** Functions of a band's field, as parts, followed by its data. */
interface BandFormulas {
  readonly residuals: Differentiable;
  readonly bartlett: Differentiable;
}

/** Each count of readings is compiled apart, and dropouts bring a few more counts. */
const COUNTS_KEPT = 64;

export const dataOf = ({ measured, noiseFloor }: Band): Vector => [...measured, noiseFloor];

export const fieldOf = ({ channels }: Band, signal: Signal): number[] =>
  partsOf(channels.map((channel) => signal[channel]));

export const heardFrom = <A>(data: readonly A[], withPhase: number): Heard<A> => ({
  phasors: fromParts(data.slice(0, 2 * withPhase)),
  amplitudes: data.slice(2 * withPhase, -1),
  noiseFloor: data[data.length - 1],
});

const formulasFor = remembering(COUNTS_KEPT, (readings: number, withPhase: number): BandFormulas => {
  const varied = 2 * readings;
  const sizes = { varied, inputs: varied + readings + withPhase + 1 };
  const split = <A>(S: Scalar<A>, x: readonly A[]): Parameters<typeof bartlettLoss<A>> => [
    S,
    fromParts(x.slice(0, varied)),
    heardFrom(x.slice(varied), withPhase),
  ];
  return {
    residuals: differentiable((S, x) => projectedResiduals(...split(S, x)), sizes),
    bartlett: differentiable((S, x) => [bartlettLoss(...split(S, x))], sizes),
  };
});

export const formulasOf = ({ channels, withPhase }: Band): BandFormulas =>
  formulasFor(channels.length, withPhase);
