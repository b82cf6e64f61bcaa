import { unless } from '../failure.js';
import type { BlockMaker } from './block.js';
import { atBounds, constantBlock, soughtParameter } from './constant.js';

/** Of its stated height: a conductor cancels an antenna that stands on it. */
export const LOWEST_ANTENNA_SHARE = 0.01;

export const antennaBlocks: BlockMaker = (setting) => {
  const { source, inversion } = setting.scenario;
  const starts = [
    ['antennaHeightM', source.heightM],
    ['tiltDeg', source.tiltDeg],
    ['beamWidthDeg', source.beamWidthDeg],
  ] as const;
  const hasNoEffect =
    Boolean(inversion?.unknowns?.beamWidthDeg && source.pattern) &&
    'inversion.unknowns.beamWidthDeg has no effect on an antenna given by source.pattern. Remove one of them.';
  return unless([hasNoEffect], () =>
    starts.flatMap(([name, start]) => {
      const parameters = soughtParameter(setting, name, name, start, LOWEST_ANTENNA_SHARE * start);
      return constantBlock({
        name,
        parameters,
        formula: (_S, values) => ({ [name]: values }),
        trials: 'spread',
        extremes: atBounds(parameters),
        isFaint: name !== 'antennaHeightM',
      });
    }),
  );
};
