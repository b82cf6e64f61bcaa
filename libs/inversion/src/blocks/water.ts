import { unless } from '../failure.js';
import type { Measurements } from '../measurements.js';
import { LOWEST_ANTENNA_SHARE } from './antenna.js';
import {
  independent,
  wandering,
  type Block,
  type BlockMaker,
  type Expectation,
  type Setting,
} from './block.js';
import { uncertainParameter } from './constant.js';
import { eachOnItsOwn } from './describe.js';

const NAME = 'waterLevelM';
/** Of the lowest antenna's height, whose logarithm a link's level follows. */
const LINEAR_SHARE = 0.25;

function waterBlock({ scenario, instruments, tuning }: Setting): Block {
  const { tideReachM } = instruments;
  const antennaM = scenario.source.heightM;
  const stated = uncertainParameter(NAME, 0, scenario.uncertainty?.waterLevelM || tideReachM / 5);
  const reachM = Math.max(stated.max, 1.1 * tideReachM);
  const parameters = [{ ...stated, min: -reachM, max: Math.min(reachM, antennaM) }];
  const tide = independent(parameters);
  const gauged = ({ waterLevelM }: Pick<Measurements, 'waterLevelM'>): Expectation | undefined =>
    waterLevelM === undefined
      ? undefined
      : { retention: 0, mean: [waterLevelM], known: [[tuning.site.gaugeSigmaM ** 2]] };
  return {
    name: NAME,
    parameters,
    formula: (S, [levelM], { antennaHeightM, receiverHeightM }) => ({
      antennaHeightM: [S.max(LOWEST_ANTENNA_SHARE * antennaM, S.sub(antennaHeightM[0], levelM))],
      receiverHeightM: receiverHeightM.map((heightM) => S.max(0, S.sub(heightM, levelM))),
    }),
    prior: (step) => gauged(step) ?? tide,
    next: (passage) =>
      gauged(passage.step) ?? wandering(NAME, tuning.site.tide, tide.mean, tide.known, passage),
    trials: 'spread',
    extremes: [[-reachM]],
    linearSpan:
      LINEAR_SHARE * Math.min(antennaM, ...scenario.receivers.map(({ heightM }) => heightM || antennaM)),
    describe: eachOnItsOwn(parameters),
  };
}

/** The water's level, which lowers the antenna and the receivers as it rises. A gauge gives it, or else it walks. */
export const waterBlocks: BlockMaker = (setting) => {
  const { uncertainty, terrain } = setting.scenario;
  const isUncertain = Boolean(uncertainty?.waterLevelM);
  return unless(
    [
      isUncertain &&
        Boolean(terrain) &&
        'uncertainty.waterLevelM needs a path that is all water. Remove it, or the terrain.',
    ],
    () => (isUncertain || setting.instruments.tideReachM > 0 ? [waterBlock(setting)] : []),
  );
};
