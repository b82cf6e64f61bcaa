// What stands between the loss of a path and a reading in decibels.
import { symmetricMatrix } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { frequenciesOf } from '../problem/masts.js';
import type { Parameter } from '../scenario.js';
import { unbounded } from './air/families/family.js';
import { independent, type Block, type BlockMaker, type Setting } from './block.js';
import { constantBlock, uncertainParameter } from './constant.js';

const asOffset: Pick<Block, 'formula' | 'isLevelOffset'> = {
  formula: (_S, values) => ({ levelOffsetDb: values }),
  isLevelOffset: true,
};

const namesOf = ({ scenario }: Setting, name: string): string[] =>
  frequenciesOf(scenario).map((_, i, all) => (all.length > 1 ? `${name}[${i}]` : name));

const anewAtEachStep = (
  name: string,
  parameters: readonly Parameter[],
  rest: Pick<Block, 'formula'>,
): Block[] => constantBlock({ name, parameters, next: () => independent(parameters), ...rest });

/** The true budget less the stated one. Frequencies share the antenna and most of the cable, but not the transmitter. */
function budgetBlock(setting: Setting): Block[] {
  const { sigmaDb: usualDb, sharedShare } = setting.tuning.levels.budget;
  const sigmaDb = setting.scenario.uncertainty?.budgetDb ?? usualDb;
  if (sigmaDb === 0) return [];
  const parameters = namesOf(setting, 'budgetDb').map((name) => uncertainParameter(name, 0, sigmaDb));
  const known = symmetricMatrix(parameters.length, (i, j) => sigmaDb ** 2 * (i === j ? 1 : sharedShare));
  return constantBlock({
    name: 'budgetDb',
    parameters,
    prior: () => ({ ...independent(parameters), known }),
    ...asOffset,
  });
}

export const levelBlocks: BlockMaker = (setting) => {
  const { levels } = setting.instruments;
  if (!levels) return E.right([]);
  if (levels === 'absolute') return E.right(budgetBlock(setting));
  const { constantSigmaDb, floor } = setting.tuning.levels;
  const name = levels === 'clutter' ? 'clutterDb' : 'budgetDbm';
  const constants = namesOf(setting, name).map((each) =>
    unbounded(each, constantSigmaDb / 2, constantSigmaDb),
  );
  const floors = namesOf(setting, 'noiseFloorDb').map((each) =>
    uncertainParameter(each, floor.meanDb, floor.sigmaDb),
  );
  return E.right([
    ...anewAtEachStep(name, constants, asOffset),
    ...anewAtEachStep('noiseFloorDb', levels === 'clutter' ? floors : [], {
      formula: (_S, values) => ({ noiseFloorDb: values }),
    }).map((block) => ({ ...block, describe: () => [] })),
  ]);
};
