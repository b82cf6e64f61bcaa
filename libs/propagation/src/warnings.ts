import { type Complex, real } from 'ductwave/algebra';
import { findDucts, groundWarnings } from 'ductwave/atmosphere';
import { isWaterSurface } from '#internal/atmosphere';
import { groundAlong, groundCornersM } from './discrete/surface.js';
import { groundSections, roughnessM } from './ground.js';
import { type Comparison, factorAt, FAINTEST_FACTOR } from './mesh/compare.js';
import { type Course, pathEndM } from './mesh/plan.js';
import { sinOfSlope, STEEPEST_SIN } from './mesh/rays.js';
import { RAD_PER_DEG, wavenumberPerM } from './physics.js';
import { coherentShare, struckSin } from './rough-sea.js';
import type { Scene } from './scene.js';
import { trappingOf } from './trapping.js';

/** Water further than this from the ground at the source is not at the foot of the profile. */
const SHORE_M = 2;
/** Of its amplitude, what a wave keeps at a bounce when it loses half a decibel. */
const NOTICEABLE_SHARE = 0.94;

const degreesOf = (slope: number): string => (Math.atan(slope) / RAD_PER_DEG).toFixed(1);

function terrainWarnings(scene: Scene, course: Course): string[] {
  if (!scene.terrain) return [];
  const [groundM, endM, lastM] = [
    groundAlong(scene.terrain),
    pathEndM(scene),
    scene.terrain.rangesM[scene.terrain.rangesM.length - 1],
  ];
  const steepest = course
    .flatMap(({ fromM, toM, followedSlope }) => {
      const xs = groundCornersM(scene.terrain, fromM, toM);
      return xs.slice(1).map((x, i) => ({
        atM: xs[i],
        slope: Math.abs(groundM(x) - groundM(xs[i])) / (x - xs[i]),
        followedSlope,
      }));
    })
    .filter(({ slope, followedSlope }) => slope > followedSlope * (1 + 1e-9))
    .reduce((most, next) => (next.slope > most.slope ? next : most), { atM: 0, slope: 0, followedSlope: 0 });
  return [
    ...(steepest.slope > 0
      ? [
          `The terrain slopes by ${degreesOf(steepest.slope)}° at ${Math.round(steepest.atM)} m, past the ${degreesOf(steepest.followedSlope)}° that the grid follows there. ` +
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

function shoreWarnings(scene: Scene): string[] {
  if (!scene.terrain || !findDucts(scene.profile).some(({ type }) => type === 'evaporation')) return [];
  const [groundM, endM] = [groundAlong(scene.terrain), pathEndM(scene)];
  const isAway = groundSections(scene).some(
    ({ fromM, ground }, i, all) =>
      fromM < endM &&
      isWaterSurface(ground) &&
      Math.abs(groundM((fromM + Math.min(endM, all[i + 1]?.fromM ?? endM)) / 2)) > SHORE_M,
  );
  return isAway
    ? [
        "The evaporation duct lies at the height of the ground at the source, and the water does not. Start the terrain at the water's level, and give the antenna's height above that.",
      ]
    : [];
}

function waveWarnings(scene: Scene): string[] {
  const trapping = trappingOf(scene);
  if (trapping === undefined) return [];
  const share = coherentShare(
    real,
    wavenumberPerM(scene.source),
    roughnessM(scene),
    struckSin(real, 0, trapping),
  );
  return share < NOTICEABLE_SHARE && findDucts(scene.profile).some(({ type }) => type.startsWith('surface'))
    ? [
        'A surface duct sends waves at the rough sea at many angles, and one stands for them all: the loss that the roughness adds may be off by half.',
      ]
    : [];
}

/** Where the ground is outside what the model describes. */
export const pathWarnings = (scene: Scene, course: Course): string[] => [
  ...new Set(groundSections(scene).flatMap(({ ground }) => groundWarnings(ground, scene.source.frequencyHz))),
  ...terrainWarnings(scene, course),
  ...shoreWarnings(scene),
  ...waveWarnings(scene),
];

/** Where the scene is outside what the model describes. */
export function sceneWarnings(scene: Scene, course: Course): string[] {
  const { source, receivers } = scene;
  const steep = receivers.filter(
    ({ rangeM, heightM }) => sinOfSlope((heightM + source.heightM) / rangeM) > 0.8 * STEEPEST_SIN,
  );
  return [
    ...pathWarnings(scene, course),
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

/** How far the field at the receivers, and the total, can be trusted. */
export function accuracyWarnings(
  scene: Scene,
  isGiven: boolean,
  tolerance: number,
  check: Comparison | undefined,
  field: readonly Complex[],
): string[] {
  if (check && check.totalError <= tolerance && check.error > tolerance)
    return [
      (check.error === Infinity
        ? 'The marched field is over 20 dB under the troposcatter, so it was only estimated: lossDb may be tens of decibels off.'
        : 'Troposcatter adds to the marched field, so that was found only as closely as the total needs.') +
        ' That moves totalLossDb by a few tenths of a decibel at most. Give a tolerance if you need lossDb, re or im.',
    ];
  const isLost = scene.receivers.some(
    ({ rangeM, heightM }, i) => heightM > 0 && factorAt(scene, rangeM, field[i]) < FAINTEST_FACTOR,
  );
  return [
    ...toleranceWarnings(isGiven, tolerance, check?.totalError),
    ...(isLost
      ? [
          'The marched field is over 180 dB below free space at some receivers, which is lost in rounding: their lossDb says only that it is that weak.',
        ]
      : []),
  ];
}
