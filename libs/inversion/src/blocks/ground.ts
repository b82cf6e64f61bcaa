import { unless } from '../failure.js';
import { groundOf, lossyGrounds } from '../problem/paths.js';
import type { BlockMaker } from './block.js';
import { atBounds, constantBlock, soughtParameter } from './constant.js';

export const groundBlocks: BlockMaker = (setting) => {
  const { scenario } = setting;
  const names = (['permittivity', 'conductivitySPerM'] as const).filter(
    (name) => scenario.inversion?.unknowns?.[name],
  );
  const grounds = new Set(lossyGrounds(scenario).map((ground) => JSON.stringify(ground)));
  const complaints = [
    grounds.size === 0 &&
      'inversion.unknowns seeks a constant of the ground, but the ground is a conductor. ' +
        'Give ground a material or constants to start from.',
    grounds.size > 1 &&
      'inversion.unknowns seeks a constant of the ground, but the path crosses several lossy grounds. ' +
        'Only one can be sought: make the sections alike, or leave the ground known.',
  ];
  return unless(names.length > 0 ? complaints : [], () =>
    names.flatMap((name) => {
      const parameters = soughtParameter(setting, name, name, groundOf(scenario)[name]);
      return constantBlock({
        name,
        parameters,
        formula: (_S, values) => ({ [name]: values }),
        trials: 'spread',
        extremes: atBounds(parameters),
        isFaint: true,
      });
    }),
  );
};
