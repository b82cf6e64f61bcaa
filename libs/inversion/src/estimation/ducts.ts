// Error bars on ducts, from profiles drawn at random from the posterior.
import type { Matrix, Vector } from '#internal/optimize';
import { findDucts, type Duct, type Profile } from 'ductwave/atmosphere';
import type { DuctEstimate } from '../estimate.js';
import { mean } from '../support/sequences.js';
import type { Tuning } from '../tuning.js';
import { gaussianDraws } from './draws.js';

/** A run of heights, by their indices. */
interface Layer {
  readonly base: number;
  readonly top: number;
}

/** The greatest fall of M that overlaps `layer`, within `room`. */
function greatestFall(m: Vector, layer: Layer, room: Layer): Layer & { deficit: number } {
  let [peak, best] = [room.base, { ...layer, deficit: -Infinity }];
  for (let top = room.base + 1; top <= room.top; top++) {
    if (top > layer.base && m[peak] - m[top] > best.deficit)
      best = { base: peak, top, deficit: m[peak] - m[top] };
    if (top < layer.top && m[top] > m[peak]) peak = top;
  }
  return best;
}

const rms = (values: Vector): number => Math.sqrt(mean(values.map((value) => value ** 2)));

/**
 * The ducts that stand out of the noise, given the covariance of M at the profile's heights.
 * Where M is far from Gaussian, `drawn` gives equally likely profiles. They cost more, so they are drawn only for
 * a duct that the covariance leaves in doubt. It is sure if nearly all have it, however little they agree on its deficit.
 */
export function ductsOf(
  profile: Profile,
  covariance: Matrix,
  tuning: Tuning['ducts'],
  drawn?: () => Matrix,
): DuctEstimate[] {
  const { heightsM, m } = profile;
  const layerOf = ({ baseM, topM }: Duct): Layer => ({
    base: heightsM.indexOf(baseM),
    top: heightsM.indexOf(topM),
  });
  const isClear = (duct: Duct): boolean => {
    const { base, top } = layerOf(duct);
    const variance = covariance[base][base] + covariance[top][top] - 2 * covariance[base][top];
    return duct.deficit ** 2 >= tuning.leastSigmas ** 2 * variance;
  };
  const ducts = findDucts(profile, tuning.weakest).filter((duct) => drawn || isClear(duct));
  if (ducts.length === 0) return ducts;
  const draws =
    drawn && !ducts.every(isClear) ? drawn() : gaussianDraws({ mean: m, covariance }, tuning.draws);
  const layers = ducts.map(layerOf);

  // A corner can lie anywhere between two of the heights.
  const heightSigmaM = (at: number, places: Vector): number =>
    Math.hypot(
      rms(places.map((i) => heightsM[i] - heightsM[at])),
      at === 0 ? 0 : ((heightsM[at + 1] ?? heightsM[at]) - heightsM[at - 1]) / 2 / Math.sqrt(12),
    );
  const described = ducts.map((duct, k) => {
    const room = { base: layers[k - 1]?.top ?? 0, top: layers[k + 1]?.base ?? m.length - 1 };
    const falls = draws.map((each) => greatestFall(each, layers[k], room));
    return {
      ...duct,
      baseSigmaM: heightSigmaM(
        layers[k].base,
        falls.map(({ base }) => base),
      ),
      topSigmaM: heightSigmaM(
        layers[k].top,
        falls.map(({ top }) => top),
      ),
      deficitSigma: rms(falls.map(({ deficit }) => deficit - duct.deficit)),
      probability: mean(falls.map(({ deficit }) => Number(deficit >= tuning.weakest))),
    };
  });
  return described.filter((duct) => isClear(duct) || duct.probability >= tuning.sure);
}
