import * as E from 'fp-ts/lib/Either.js';
import { type Material, type Profile, refractivity } from 'ductwave/atmosphere';
import { isWaterSurface, rmsWaveHeightM } from '#internal/atmosphere';
import type { Equipment } from './conditions.js';
import { fail, type Outcome } from './failure.js';
import { groundSections, roughnessM } from './ground.js';
import type { MeshPlan } from './mesh/plan.js';
import { followsLayers } from './mixing.js';
import { MAX_POLES } from './pade/approximant.js';
import type { Conditions, Mesh, Scene } from './scene.js';

type Rule = readonly [holds: boolean, remedy: string];

function firstBroken(rules: readonly Rule[]): Outcome<void> {
  const broken = rules.find(([holds]) => !holds);
  return broken ? fail('bad-scene', broken[1]) : E.right(undefined);
}

const isPositive = (x: number): boolean => Number.isFinite(x) && x > 0;
const isAtLeast = (least: number, x: number): boolean => Number.isFinite(x) && x >= least;
export const ascends = (xs: readonly number[]): boolean =>
  xs.every((x, i) => Number.isFinite(x) && (i === 0 || x > xs[i - 1]));
const isTable = (xs: readonly number[], ys: readonly number[]): boolean =>
  xs.length > 0 && xs.length === ys.length && ascends(xs) && ys.every(Number.isFinite);

const profileRule = (name: string, { heightsM, m }: Profile): Rule => [
  isTable(heightsM, m),
  `${name} needs ascending heightsM, with a finite m for each.`,
];

const equipmentRules = ({ antenna, ground, waveHeightM = 0 }: Equipment): Rule[] => [
  [isAtLeast(0, waveHeightM), 'waveHeightM must be 0 or more.'],
  [!antenna || isAtLeast(0, antenna.heightM), 'source.heightM must be 0 or more.'],
  [
    !antenna || (antenna.beamWidthDeg > 0 && antenna.beamWidthDeg <= 180),
    'source.beamWidthDeg must be over 0 and at most 180.',
  ],
  [!antenna || Math.abs(antenna.tiltDeg) < 90, 'source.tiltDeg must lie between -90 and 90.'],
  [!ground || isAtLeast(1, ground.permittivity), 'ground.permittivity must be 1 or more.'],
  [!ground || isAtLeast(0, ground.conductivitySPerM), 'ground.conductivitySPerM must be 0 or more.'],
  [
    !ground || ground.permittivity > 1 || ground.conductivitySPerM > 0,
    'A ground of permittivity 1 and no conductivity is air: raise one of them.',
  ],
];

const waveRules = (ground: Material): Rule[] => [
  [
    [ground.waveHeightM, ground.windMPerS].every((x) => isAtLeast(0, x ?? 0)),
    "The ground's waveHeightM and windMPerS must be 0 or more.",
  ],
  [rmsWaveHeightM(ground) === 0 || isWaterSurface(ground), 'Only sea and fresh-water take waves or a wind.'],
];

const isStable = ([above, below]: Mesh['pade']): boolean =>
  [above, below].every(Number.isInteger) &&
  below >= 1 &&
  below <= MAX_POLES &&
  (above === below || above === below - 1);

export function checkScene(scene: Scene): Outcome<void> {
  const { source, receivers, terrain, profilesAlongPath = [], mesh = {}, tolerance = 0.5 } = scene;
  const [sections, weather] = [groundSections(scene), scene.surfaceWeather];
  return firstBroken([
    [isPositive(source.frequencyHz), 'source.frequencyHz must be over 0.'],
    [source.polarization === 'H' || source.polarization === 'V', 'source.polarization must be H or V.'],
    ...equipmentRules({ antenna: source }),
    [
      !source.pattern ||
        (source.pattern.anglesDeg.length > 1 && isTable(source.pattern.anglesDeg, source.pattern.gainsDb)),
      'source.pattern needs two or more ascending anglesDeg, with a finite gain for each.',
    ],
    [receivers.length > 0, 'Give at least one receiver.'],
    [receivers.every(({ rangeM }) => isAtLeast(1e-3, rangeM)), "Each receiver's rangeM must be over 0."],
    [receivers.every(({ heightM }) => isAtLeast(0, heightM)), "Each receiver's heightM must be 0 or more."],
    profileRule('profile', scene.profile),
    ...profilesAlongPath.map(({ profile }, i) => profileRule(`profilesAlongPath[${i}]`, profile)),
    [
      ascends([0, ...profilesAlongPath.map(({ rangeM }) => rangeM)]),
      'profilesAlongPath needs ascending ranges above 0.',
    ],
    [
      sections.length > 0 && ascends(sections.map(({ fromM }) => fromM)),
      "The ground's sections need ascending fromM.",
    ],
    ...sections.flatMap(({ ground }) =>
      typeof ground === 'string'
        ? []
        : 'permittivity' in ground
          ? equipmentRules({ ground })
          : waveRules(ground),
    ),
    [
      !terrain || isTable(terrain.rangesM, terrain.heightsM),
      'terrain needs ascending rangesM, with a finite height for each.',
    ],
    [isAtLeast(0, scene.absorptionDbPerKm ?? 0), 'absorptionDbPerKm must be 0 or more.'],
    [['linear', 'layers'].includes(scene.mixing ?? 'linear'), 'mixing must be linear or layers.'],
    [
      !weather ||
        (weather.temperatureC >= -150 &&
          isPositive(refractivity(weather)) &&
          isPositive(weather.pressureHPa)),
      'surfaceWeather needs a pressure in hPa, a temperature in °C and one measure of humidity.',
    ],
    [
      Number.isFinite((scene.budgetDbm ?? 0) + (scene.thresholdDbm ?? 0)),
      'budgetDbm and thresholdDbm must be numbers.',
    ],
    [scene.thresholdDbm === undefined || scene.budgetDbm !== undefined, 'thresholdDbm needs a budgetDbm.'],
    [tolerance > 0 && tolerance < 1, 'tolerance must lie between 0 and 1.'],
    [
      [mesh.dxM, mesh.dzM, mesh.topM].every((x) => isPositive(x ?? 1)),
      "The mesh's dxM, dzM and topM must be over 0.",
    ],
    [
      !mesh.pade || isStable(mesh.pade),
      `mesh.pade must be [n − 1, n] or [n, n] with n from 1 to ${MAX_POLES}: other orders are unstable.`,
    ],
  ]);
}

export const checkKnots = (scene: Scene, knotsM: readonly number[]): Outcome<void> =>
  firstBroken([
    [knotsM[0] === 0 && ascends(knotsM), 'The knots must ascend from 0.'],
    [
      knotsM.length === 1 || !followsLayers(scene),
      'A profile whose layers move along the path cannot be varied: use linear mixing, with more profiles.',
    ],
  ]);

export const checkRanges = (scene: Scene, rangesM: readonly number[] | undefined): Outcome<void> =>
  firstBroken([
    [!rangesM || (rangesM[0] === 0 && ascends(rangesM)), "The profiles' ranges must ascend from 0."],
    [
      !rangesM || !scene.profilesAlongPath?.length,
      "The conditions give the air at each of the ranges: leave out the scene's profilesAlongPath, or the ranges.",
    ],
  ]);

export const checkConditions = (
  scene: Scene,
  plan: MeshPlan,
  knotsM: readonly number[],
  conditions: Conditions,
  directions: readonly Conditions[],
  rangeCount = 1,
): Outcome<void> =>
  firstBroken([
    [
      [conditions, ...directions].every(({ m }) => m.length === rangeCount * knotsM.length),
      `Give M at each of the ${knotsM.length} knots${rangeCount > 1 ? `, for each of the ${rangeCount} ranges in turn` : ''}.`,
    ],
    ...equipmentRules(conditions),
    [
      (conditions.antenna?.heightM ?? 0) < plan.topM - plan.absorber.thicknessM,
      'The antenna is above the mesh: plan it with a variant that has the antenna this high.',
    ],
    [
      [conditions, ...directions].every(
        ({ receiverHeightsM }) =>
          (receiverHeightsM?.length ?? scene.receivers.length) === scene.receivers.length,
      ),
      `Give a height for each of the ${scene.receivers.length} receivers.`,
    ],
    [
      (conditions.receiverHeightsM ?? []).every(
        (heightM) => heightM >= 0 && heightM < plan.topM - plan.absorber.thicknessM,
      ),
      'A receiver is under the ground or above the mesh: plan it with a variant that has the receivers this high.',
    ],
    [
      !!conditions.receiverHeightsM || directions.every(({ receiverHeightsM }) => !receiverHeightsM),
      "To differentiate in the receivers' heights, give them in the conditions.",
    ],
    [
      conditions.waveHeightM !== undefined || directions.every(({ waveHeightM }) => !waveHeightM),
      "To differentiate in the waves' height, give it in the conditions.",
    ],
    [
      conditions.waveHeightM === undefined || roughnessM(scene) > 0,
      "To vary the waves' height, give the scene's water a waveHeightM above 0.",
    ],
    [
      !!conditions.ground ||
        directions.every(({ ground }) => !ground?.permittivity && !ground?.conductivitySPerM),
      "To differentiate in the ground's constants, give them in the conditions.",
    ],
  ]);
