import { addScaled } from '#internal/optimize';
import { dot, type Complex, type Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { dataOf, formulasOf, heardFrom } from './band.js';
import { bartlettLoss } from './gain.js';
import { residualVariance } from './noise.js';
import { fromParts, partsOf } from './parts.js';
import { TERM_VARIANCE, type Roughness } from './roughness.js';
import { total } from './sequences.js';
import type { SignalChain } from './signal.js';
import type { Band, Comparison, Loss, LossOptions, Signal, Vector } from './types.js';

/** The loss, and the formula that it computes. */
export interface StatedLoss extends Loss {
  readonly formula: <A>(S: Scalar<A>, x: readonly A[], signal: readonly Complex<A>[]) => A;
}

/** The paper takes 1e-3, and 1e-2 for its noisiest readings. */
const paperGamma = (snrDb: number): number => (snrDb <= 10 ? 1e-2 : 1e-3);

const powerIn = ({ channels }: Band, signal: Signal): number =>
  total(channels.map((channel) => signal[channel].re ** 2 + signal[channel].im ** 2));

/** One band's Bartlett loss times `weight`, and its derivative in what each receiver hears. */
function bandTerm(band: Band, heard: Signal, weight: number): { value: number; cotangent: Signal } {
  const receivers = band.channels.map((channel) => channel % heard.length);
  const inputs = partsOf(receivers.map((receiver) => heard[receiver])).concat(dataOf(band));
  const { bartlett } = formulasOf(band);
  const cotangent = heard.map(() => ({ re: 0, im: 0 }));
  fromParts(bartlett.pullBack(inputs, [weight])).forEach((slope, i) => (cotangent[receivers[i]] = slope));
  return { value: weight * bartlett.value(inputs)[0], cotangent };
}

/**
 * For one frequency this is ‖u‖² / |vᴴu|² + γ‖roughness‖², with v rescaled to the norm of `startSignal`.
 * Further frequencies add a term each, weighted so that every reading counts alike and γ keeps its meaning.
 */
export function lossOf(
  chain: SignalChain,
  roughness: Roughness,
  { bands }: Comparison,
  startSignal: Signal,
  { gamma: chosen, snrDb }: LossOptions & { readonly snrDb: number },
): StatedLoss {
  // The readings have unit RMS, so near a fit a band's loss is (n + ‖residuals‖²) / n², for n readings.
  const counts = bands.map(({ channels }) => channels.length);
  const divisor = (bands.length > 0 && counts[0] * powerIn(bands[0], startSignal)) || 1;
  const weights = counts.map((count) => count ** 2 / divisor);
  const gamma =
    chosen === 'auto' ? residualVariance(snrDb) / TERM_VARIANCE / divisor : (chosen ?? paperGamma(snrDb));

  const evaluate = (x: Vector): ReturnType<Loss['evaluate']> => {
    let value = gamma * roughness.total.value(x)[0];
    const pulled = chain.gradient(x, (frequency, heard) => {
      const index = bands.findIndex((band) => band.frequency === frequency);
      if (index < 0) return heard.map(() => ({ re: 0, im: 0 }));
      const term = bandTerm(bands[index], heard, weights[index]);
      value += term.value;
      return term.cotangent;
    });
    if (E.isLeft(pulled)) return pulled;
    const { signal, gradient } = pulled.right;
    return E.right({ signal, value, gradient: addScaled(gradient, roughness.total.pullBack(x, [1]), gamma) });
  };

  const formula: StatedLoss['formula'] = (S, x, signal) => {
    const mismatches = bands.map((band) =>
      bartlettLoss(
        S,
        band.channels.map((channel) => signal[channel]),
        heardFrom(dataOf(band).map(S.of), band.withPhase),
      ),
    );
    return S.add(dot(S, weights, mismatches), S.mul(gamma, roughness.formula(S, x)));
  };

  return { gamma, roughnessWeight: gamma * divisor, evaluate, formula };
}
