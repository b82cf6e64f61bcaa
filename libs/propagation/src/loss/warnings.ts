import type { Receiver, Scene } from '../scene.js';
import type { TotalLoss } from './total.js';
import { surfaceRefractivity } from './troposcatter.js';

/** The ITU's formula comes from measurements on paths far longer than this. */
const SHORTEST_SCATTER_PATH_M = 30_000;

/** Where the total rests on the scatter's formula outside what it describes. */
export function lossWarnings(
  scene: Scene,
  samples: readonly (Pick<Receiver, 'rangeM'> & Pick<TotalLoss, 'mechanism'>)[],
): string[] {
  const scattered = samples.filter(({ mechanism }) => mechanism === 'troposcatter');
  return [
    ...(scattered.some(({ rangeM }) => rangeM < SHORTEST_SCATTER_PATH_M)
      ? [
          `Troposcatter carries the signal at under ${SHORTEST_SCATTER_PATH_M / 1000} km, where the ITU's formula for it is untested: the true loss may be as high as lossDb.`,
        ]
      : []),
    ...(scattered.length > 0 && surfaceRefractivity(scene) === undefined
      ? [
          "Troposcatter depends on N at the surface, and the profile's is not that of real air: a usual value is taken. Give absolute M, about 330 at the ground.",
        ]
      : []),
  ];
}
