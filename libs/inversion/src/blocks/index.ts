import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Result } from '../failure.js';
import { airBlock } from './air/air.js';
import { alongPathBlocks } from './air/along-path.js';
import { offsetBlocks } from './air/offset.js';
import type { Profiles } from './air/profiles.js';
import { antennaBlocks } from './antenna.js';
import type { Block, BlockMaker, Setting } from './block.js';
import { groundBlocks } from './ground.js';
import { levelBlocks } from './levels.js';
import { mastBlocks } from './masts.js';
import { receiverBlocks } from './receivers.js';
import { waterBlocks } from './water.js';

/** A block's formula sees what those before it have made of the inputs. */
const SITE: readonly BlockMaker[] = [
  groundBlocks,
  antennaBlocks,
  receiverBlocks,
  mastBlocks,
  waterBlocks,
  levelBlocks,
];

export const blocksOf = (setting: Setting, profiles: Profiles): Result<Block[]> =>
  pipe(
    SITE,
    E.traverseArray((make) => make(setting)),
    E.map((site) => [
      airBlock(setting, profiles),
      ...alongPathBlocks(setting, profiles),
      ...offsetBlocks(setting, profiles),
      ...site.flat(),
    ]),
  );
