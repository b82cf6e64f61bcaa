import { INDEX_PER_M_UNIT } from '#internal/propagation';
import { dot } from '#internal/optimize';
import { dot as dotOver } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { areMastsSurveyed, mastsOf } from '../../problem/masts.js';
import { independent, wandering, type Block, type Setting } from '../block.js';
import { unbounded } from './families/family.js';
import { firstGuess } from './first-guess.js';
import { heightWeights } from './nodes.js';
import type { Profiles } from './profiles.js';

const NAME = 'airOffset';

/**
 * A constant added to M at every height. Weather sensors read it, and it turns the phase between surveyed
 * masts; nothing else senses it. The unknown is the change of M's mean over height, which its shape leaves alone.
 */
export function offsetBlocks(setting: Setting, { knotsM }: Profiles): Block[] {
  const { scenario, instruments, tuning } = setting;
  const turnsPhases = areMastsSurveyed(scenario) && mastsOf(scenario).rangesM.length > 1;
  if (!instruments.weather && !turnsPhases) return [];
  const parameters = [unbounded(NAME, 0, tuning.air.offsetSigma)];
  const prior = independent(parameters);
  const sharedSigma =
    tuning.weather.sharedShare * (scenario.uncertainty?.weather ?? tuning.weather.usualSigma);
  const weights = heightWeights(knotsM);
  const statedMean = dot(
    weights,
    knotsM.map((heightM) => mAt(scenario.profile, heightM)),
  );
  return [
    {
      name: NAME,
      parameters,
      formula: (S, [change], { m, receiverPathM }) => {
        const offset = S.sub(S.add(change, statedMean), dotOver(S, weights, m));
        const turned = scenario.receivers.map(({ rangeM }, i) =>
          S.add(receiverPathM[i], S.mul(offset, INDEX_PER_M_UNIT * rangeM)),
        );
        return {
          ...(instruments.weather && { mOffset: [offset] }),
          ...(turnsPhases && { receiverPathM: turned }),
        };
      },
      prior: () => prior,
      firstGuess: instruments.weather ? undefined : firstGuess(setting, NAME, [0], [[1]]),
      next: (passage) => wandering(NAME, tuning.air.offset, prior.mean, prior.known, passage),
      unseenError: instruments.weather ? () => [sharedSigma] : undefined,
      isAir: true,
      trials: turnsPhases ? 'spread' : undefined,
      describe: () => [],
    },
  ];
}
