import { RAD_PER_DEG } from '#internal/propagation';
import type { Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import type { Inputs } from '../problem/inputs.js';
import { mastsOf } from '../problem/masts.js';
import type { Parameter, Scenario } from '../scenario.js';
import { independent, type Block, type BlockMaker } from './block.js';
import { atBounds, constantBlock, soughtParameter } from './constant.js';

/** A lean moves each receiver along the path by far less than the field's envelope changes over, so only its phase turns. */
const leaning =
  ({ receivers }: Scenario, mastOf: readonly number[]): Block['formula'] =>
  (S, anglesDeg, { receiverPathM }) => ({
    receiverPathM: receivers.map(({ heightM }, i) =>
      S.add(receiverPathM[i], S.mul(anglesDeg[mastOf[i]], heightM * RAD_PER_DEG)),
    ),
  });

/** A mast that stands further off hears what its stated place does a little lower, later along the same ray. */
const displaced =
  ({ receivers }: Scenario, mastOf: readonly number[]): Block['formula'] =>
  <A>(S: Scalar<A>, rangesM: readonly A[], { receiverPathM, receiverHeightM }: Inputs<A>) => {
    const rays = receivers.map(({ rangeM, heightM }, i) => ({
      furtherM: S.sub(rangesM[mastOf[i]], rangeM),
      slope: heightM / rangeM,
    }));
    return {
      receiverPathM: rays.map(({ furtherM, slope }, i) =>
        S.add(receiverPathM[i], S.mul(furtherM, Math.hypot(1, slope))),
      ),
      receiverHeightM: rays.map(({ furtherM, slope }, i) =>
        S.max(0, S.sub(receiverHeightM[i], S.mul(furtherM, slope))),
      ),
    };
  };

/** Each mast's range, lean and sway. An angle is positive where the top is further from the antenna. */
export const mastBlocks: BlockMaker = (setting) => {
  const { scenario } = setting;
  const masts = mastsOf(scenario);
  const forEachMast = (
    name: 'mastRangeM' | 'mastLeanDeg' | 'mastSwayDeg',
  ): { name: string; parameters: Parameter[] } => ({
    name,
    parameters: masts.rangesM.flatMap((rangeM, i) =>
      soughtParameter(setting, name, `${name}[${i}]`, name === 'mastRangeM' ? rangeM : 0),
    ),
  });
  const [range, lean, sway] = (['mastRangeM', 'mastLeanDeg', 'mastSwayDeg'] as const).map(forEachMast);
  const formula = leaning(scenario, masts.of);
  return E.right([
    ...constantBlock({
      ...range,
      formula: displaced(scenario, masts.of),
      extremes: atBounds(range.parameters).slice(0, 1),
    }),
    ...constantBlock({ ...lean, formula, trials: 'spread' }),
    ...constantBlock({ ...sway, formula, trials: 'spread', next: () => independent(sway.parameters) }),
  ]);
};
