import * as E from 'fp-ts/lib/Either.js';
import type { BlockMaker } from './block.js';
import { atBounds, constantBlock, soughtParameter } from './constant.js';
import { lessTheirMean } from './describe.js';

/** Each receiver's own gain, phase and height. */
export const receiverBlocks: BlockMaker = (setting) => {
  const { receivers } = setting.scenario;
  const calibration = (['receiverGainDb', 'receiverPhaseDeg'] as const).flatMap((name) => {
    const parameters = receivers.flatMap((_, i) => soughtParameter(setting, name, `${name}[${i}]`, 0));
    return constantBlock({
      name,
      parameters,
      formula: (_S, values) => ({ [name]: values }),
      describe: lessTheirMean(parameters),
    });
  });
  const name = 'receiverHeightM';
  const parameters = receivers.flatMap(({ heightM }, i) =>
    soughtParameter(setting, name, `${name}[${i}]`, heightM, 0),
  );
  const heights = constantBlock({
    name,
    parameters,
    formula: (_S, values) => ({ [name]: values }),
    extremes: atBounds(parameters).slice(1),
  });
  return E.right([...calibration, ...heights]);
};
