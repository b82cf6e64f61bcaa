/** What a scene asks of a mesh, estimated from the rays that can reach its receivers. */
import { real } from 'ductwave/algebra';
import { mAt, type Profile } from 'ductwave/atmosphere';
import { pathEndM } from '../discrete/route.js';
import { type Surface, surfaceOf } from '../discrete/surface.js';
import { wavenumberPerM } from '../physics.js';
import type { Receiver, Scene } from '../scene.js';
import { apertureM, beamReachSin } from '../source/beam.js';
import { taperedApertureM } from '../source/taper.js';
import { echoes, extremesBetween, levelOf, levelThrough, sinAt, sinOfSlope, STEEPEST_SIN } from './rays.js';
import { reliefOf, type Relief } from './relief.js';

export interface Accuracy {
  /** The error allowed in a wave, as a share of that wave. */
  readonly relative: number;
  /** The strength, as a share of the beam, of stray waves that may be ignored. It is lower in a shadow. */
  readonly floor: number;
}

/** Of several scenes' needs, the greatest of each serves them all. */
export interface Needs {
  /** Height under the absorber. */
  readonly clearM: number;
  readonly absorberDepthM: number;
  readonly taperCentreSin: number;
  readonly taperWidthSin: number;
  /** The steepest wave that the grid has to carry. */
  readonly steepestSin: number;
  /** The approximant must hold for levels from −`negatedLowestM` to `highestM`. */
  readonly negatedLowestM: number;
  readonly highestM: number;
  /** The largest ∫ sin⁶θ dx, to which the grid's phase error is proportional. */
  readonly dispersionM: number;
  /** How sharply the air bends a ray that crosses its layers, where the layers move along the path. */
  readonly variationPerM: number;
}

export const greatestNeeds = (all: readonly Needs[]): Needs =>
  all.reduce(
    (a, b) =>
      Object.fromEntries(
        Object.entries(a).map(([key, value]) => [key, Math.max(value, b[key as keyof Needs])]),
      ) as unknown as Needs,
  );

const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));

/** At one range, the highest receiver takes the steepest rays. */
function highestAtEachRange(receivers: readonly Receiver[]): Receiver[] {
  const highest = new Map<number, number>();
  for (const { rangeM, heightM } of receivers)
    highest.set(rangeM, Math.max(heightM, highest.get(rangeM) ?? 0));
  return [...highest].map(([rangeM, heightM]) => ({ rangeM, heightM }));
}

/** The spread of M's gradient, measured over spans of a few metres or more. */
function gradientSpreadPerM(profile: Profile, fromM: number, toM: number): number {
  const spanM = Math.max(2, (toM - fromM) / 200);
  const gradients = Array.from(
    { length: Math.ceil((toM - fromM) / spanM) },
    (_, i) => (mAt(profile, fromM + (i + 1) * spanM) - mAt(profile, fromM + i * spanM)) / spanM,
  );
  return Math.max(...gradients) - Math.min(...gradients);
}

function surveyProfile(
  scene: Scene,
  profile: Profile,
  surface: Surface,
  relief: Relief,
  { floor }: Accuracy,
): Needs {
  const { source } = scene;
  const k = wavenumberPerM(source);
  const nepers = Math.log(1 / floor);
  const endM = pathEndM(scene);
  const receivers = highestAtEachRange(scene.receivers);
  const fresnelSin = (rangeM: number): number => Math.sqrt(2 / (k * rangeM));
  const atSourceM = mAt(profile, source.heightM);
  const reachSin = Math.min(STEEPEST_SIN, beamReachSin(source, floor / 10));

  const receiverM = greatest(receivers.map(({ rangeM, heightM }) => surface.groundM(rangeM) + heightM));
  const echoed = echoes(profile, {
    wavenumberPerM: k,
    sourceM: source.heightM,
    receiverM,
    rangeM: endM,
    reachSin,
    weakest: floor / 4,
  });
  const ceilingM = greatest([
    source.heightM,
    receiverM,
    relief.highestM,
    ...echoed.map(({ heightM }) => heightM),
  ]);
  const air = extremesBetween(profile, relief.lowestM, ceilingM);
  const isUniform = relief.isLevel && !scene.profilesAlongPath?.length;
  // Where the air changes along the path a ray's level drifts, so it may start from the greatest M.
  const launchM = isUniform ? atSourceM : air.most;
  const trappedLevelM = -greatest([-air.least, ...echoed.map(({ levelM }) => -levelM)]);

  const bundles = receivers.map(({ rangeM, heightM }) => {
    const legsM = [
      [0, source.heightM],
      [0, heightM],
    ] as const;
    const direct = levelThrough(
      profile,
      legsM,
      rangeM,
      extremesBetween(profile, 0, Math.max(source.heightM, heightM)).least,
    );
    const levelM = Math.min(direct, rangeM === endM ? trappedLevelM : air.least);
    const launchSin = Math.min(reachSin, sinAt(launchM, levelM)) + relief.detourSin(rangeM, heightM);
    const accurateSin = Math.min(STEEPEST_SIN, launchSin + fresnelSin(rangeM));
    return { rangeM, launchSin, accurateSin, localSin: sinAt(air.most, levelOf(launchM, accurateSin)) };
  });

  const widthSin = greatest(
    bundles.map(({ rangeM, launchSin }) => Math.max(fresnelSin(rangeM), launchSin / 25)),
  );
  const marginSin = (rangeM: number): number =>
    widthSin * Math.sqrt(Math.max(1, nepers - 1) * (1 + (fresnelSin(rangeM) / widthSin) ** 4));
  const centreSin =
    relief.steepestSin + greatest(bundles.map(({ rangeM, launchSin }) => launchSin + marginSin(rangeM)));
  const isTapered = centreSin - 2 * widthSin < reachSin;
  const aperture = apertureM(real, source, source.beamWidthDeg);
  const sourceReachM =
    Math.sqrt(nepers) * (isTapered || source.pattern ? taperedApertureM(aperture, k, widthSin) : aperture);
  const zoneM = Math.sqrt((endM * nepers) / k) * (relief.isLevel ? 0.35 : 1.5);
  const topM = Math.max(ceilingM + zoneM, source.heightM + sourceReachM);
  const launched = extremesBetween(
    profile,
    Math.max(0, source.heightM - sourceReachM),
    source.heightM + sourceReachM,
  );
  const accurateSin = Math.min(
    STEEPEST_SIN,
    relief.steepestSin + greatest(bundles.map((bundle) => bundle.accurateSin)),
  );

  return {
    clearM: topM - relief.lowestM,
    absorberDepthM: nepers / (2 * k * sinOfSlope((2 * topM - source.heightM - receiverM) / endM)),
    taperCentreSin: centreSin,
    taperWidthSin: widthSin,
    steepestSin: sinAt(
      extremesBetween(profile, relief.lowestM, topM).most,
      levelOf(atSourceM, Math.min(reachSin + 2 * relief.steepestSin, centreSin + 2 * widthSin, 1)),
    ),
    negatedLowestM: -levelOf(launchM, accurateSin),
    highestM: Math.max(launchM, launched.most),
    dispersionM: greatest(bundles.map(({ rangeM, localSin }) => relief.dispersionM(rangeM, localSin))),
    variationPerM: isUniform
      ? 0
      : accurateSin * gradientSpreadPerM(profile, relief.lowestM, ceilingM + zoneM),
  };
}

export function survey(scene: Scene, accuracy: Accuracy, followedSlope: number): Needs {
  const surface = surfaceOf(scene.terrain, pathEndM(scene), followedSlope);
  const relief = reliefOf(surface, scene.source.heightM);
  const profiles = [scene.profile, ...(scene.profilesAlongPath ?? []).map(({ profile }) => profile)];
  return greatestNeeds(profiles.map((profile) => surveyProfile(scene, profile, surface, relief, accuracy)));
}
