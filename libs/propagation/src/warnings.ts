import type { Complex } from 'ductwave/algebra';
import { groundWarnings } from 'ductwave/atmosphere';
import { pathEndM } from './discrete/route.js';
import { groundSections } from './ground.js';
import { factorAt, FAINTEST_FACTOR } from './mesh/compare.js';
import type { MeshPlan } from './mesh/plan.js';
import { sinOfSlope, STEEPEST_SIN } from './mesh/rays.js';
import { RAD_PER_DEG } from './physics.js';
import type { Scene } from './scene.js';

/** Beyond the horizon, scatter from turbulence commonly outweighs a field this far, 80 dB, under free space. */
const SCATTER_FACTOR = 1e-4;

const degreesOf = (slope: number): string => (Math.atan(slope) / RAD_PER_DEG).toFixed(1);

function terrainWarnings(scene: Scene, { followedSlope }: MeshPlan): string[] {
  if (!scene.terrain) return [];
  const { rangesM, heightsM } = scene.terrain;
  const [endM, lastM] = [pathEndM(scene), rangesM[rangesM.length - 1]];
  const steepest = rangesM
    .slice(1)
    .map((toM, i) => ({
      atM: rangesM[i],
      slope: Math.abs(heightsM[i + 1] - heightsM[i]) / (toM - rangesM[i]),
    }))
    .reduce((most, next) => (next.atM < endM && next.slope > most.slope ? next : most), { atM: 0, slope: 0 });
  return [
    ...(steepest.slope > followedSlope * (1 + 1e-9)
      ? [
          `The terrain slopes by ${degreesOf(steepest.slope)}° at ${Math.round(steepest.atM)} m, past the ${degreesOf(followedSlope)}° that the grid follows. ` +
            'Steeper ground only blocks the wave, so the loss close behind it is approximate.',
        ]
      : []),
    ...(lastM < endM * (1 - 1e-6)
      ? [
          `The terrain ends at ${lastM} m, before the last receiver at ${endM} m; it is taken as level from there.`,
        ]
      : []),
  ];
}

/** Where the ground is outside what the model describes. */
export const pathWarnings = (scene: Scene, plan: MeshPlan): string[] => [
  ...new Set(groundSections(scene).flatMap(({ ground }) => groundWarnings(ground, scene.source.frequencyHz))),
  ...terrainWarnings(scene, plan),
];

/** Where the scene is outside what the model describes. */
export function sceneWarnings(scene: Scene, plan: MeshPlan): string[] {
  const { source, receivers } = scene;
  const steep = receivers.filter(
    ({ rangeM, heightM }) => sinOfSlope((heightM + source.heightM) / rangeM) > 0.8 * STEEPEST_SIN,
  );
  return [
    ...pathWarnings(scene, plan),
    ...(steep.length > 0
      ? [
          `${steep.length} of the receivers take waves steeper than 45°, where the one-way model fails: move them further from the antenna.`,
        ]
      : []),
  ];
}

export function toleranceWarnings(isGiven: boolean, tolerance: number, error: number | undefined): string[] {
  if (error === undefined)
    return [
      `The mesh was not checked against the tolerance of ${tolerance}, because a finer one would take too long.`,
    ];
  if (error <= tolerance) return [];
  const measured = `about ${error.toPrecision(2)}, over the tolerance of ${tolerance}`;
  return [
    isGiven
      ? `The given mesh has a field error of ${measured}: refine it, or leave it out to have one chosen.`
      : `The field's error may be ${measured}: a finer mesh would take too long.`,
  ];
}

export function shadowWarnings(scene: Scene, field: readonly Complex[]): string[] {
  const factors = scene.receivers.flatMap(({ rangeM, heightM }, i) =>
    heightM > 0 ? [factorAt(scene, rangeM, field[i])] : [],
  );
  const isUnder = (limit: number): boolean => factors.some((factor) => factor < limit);
  if (isUnder(FAINTEST_FACTOR))
    return [
      'Some receivers are over 180 dB below free space, which is lost in rounding: their figures say only that the field is that weak.',
    ];
  return isUnder(SCATTER_FACTOR)
    ? [
        'Some receivers are over 80 dB below free space. Scatter from turbulence, which is not modelled, may be stronger there.',
      ]
    : [];
}
