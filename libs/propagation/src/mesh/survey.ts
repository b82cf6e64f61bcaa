/** What a scene asks of a mesh, estimated from the rays that can reach its receivers. */
import { real } from 'ductwave/algebra';
import { mAt, type Profile } from 'ductwave/atmosphere';
import { pathEndM } from '../discrete/route.js';
import { type Surface, surfaceOf } from '../discrete/surface.js';
import { groundSections } from '../ground.js';
import { wavenumberPerM } from '../physics.js';
import type { Receiver, Scene, Source } from '../scene.js';
import { apertureM, beamReachSin } from '../source/beam.js';
import { taperedApertureM } from '../source/taper.js';
import { dampingThicknessM } from './absorber.js';
import { type Accuracy, greatestNeeds, type Needs } from './needs.js';
import { echoes, extremesBetween, levelOf, levelThrough, sinAt, sinOfSlope, STEEPEST_SIN } from './rays.js';
import { type Detour, NO_DETOUR, reliefOf, type Relief } from './relief.js';

/** The rays that reach one range by one way. */
interface Bundle {
  readonly launchSin: number;
  /** How far diffraction spreads the angle. */
  readonly blurSin: number;
  readonly accurateSin: number;
  readonly dispersionM: number;
}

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

/** The least spread of angles that makes a beam so narrow that the air changes little across it. */
function refractionSpreadSin(profile: Profile, source: Source, fromSin: number): number {
  let spreadSin = fromSin;
  for (; ; spreadSin *= 1.1) {
    const acrossM = 2 / (wavenumberPerM(source) * spreadSin);
    const { least, most } = extremesBetween(
      profile,
      Math.max(0, source.heightM - acrossM),
      source.heightM + acrossM,
    );
    if (sinAt(most, least) <= spreadSin) return spreadSin;
  }
}

/** Cut off by a lossy ground, a beam's aperture has an edge, which radiates at every angle. */
function reachSinOf(scene: Scene, amplitude: number): number {
  const { source } = scene;
  const atGround = Math.exp(-((source.heightM / apertureM(real, source, source.beamWidthDeg)) ** 2));
  const hasEdge = groundSections(scene)[0].ground !== 'conductor' && atGround > 10 * amplitude;
  return hasEdge ? STEEPEST_SIN : Math.min(STEEPEST_SIN, beamReachSin(source, amplitude));
}

function surveyProfile(
  scene: Scene,
  profile: Profile,
  surface: Surface,
  relief: Relief,
  { relative, floor }: Accuracy,
): Needs {
  const { source } = scene;
  const k = wavenumberPerM(source);
  const nepers = Math.log(1 / floor);
  const endM = pathEndM(scene);
  const receivers = highestAtEachRange(scene.receivers);
  const fresnelSin = (rangeM: number): number => Math.sqrt(2 / (k * rangeM));
  const atSourceM = mAt(profile, source.heightM);
  const reachSin = reachSinOf(scene, floor / 10);

  const receiverM = greatest(receivers.map(({ rangeM, heightM }) => surface.groundM(rangeM) + heightM));
  const echoed = echoes(profile, {
    wavenumberPerM: k,
    sourceM: source.heightM,
    receiverM,
    rangeM: endM,
    reachSinAt: (amplitude) => beamReachSin(source, amplitude),
    weakest: floor / 2,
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
  const bentSin = refractionSpreadSin(profile, source, fresnelSin(endM) / 2) * Math.sqrt(nepers / 5);

  const bundleOf = (rangeM: number, levelM: number, topM: number, detour: Detour, strength = 1): Bundle => {
    const raySin = Math.min(reachSin, sinAt(launchM, Math.min(levelM, air.least)));
    // A crest turns waves to angles that the beam lacks.
    const launchSin = Math.max(Math.min(reachSin, raySin + detour.leavingSin), raySin + detour.arrivingSin);
    const blurSin = Math.max(fresnelSin(rangeM), bentSin);
    const accurateSin = Math.min(STEEPEST_SIN, launchSin + (blurSin * Math.sqrt(nepers)) / 2);
    const localSin = sinAt(
      extremesBetween(profile, relief.lowestM, topM).most,
      levelOf(launchM, launchSin + blurSin),
    );
    // A weak wave may be wrong by more.
    const weight = Math.min(1, (strength * relative) / floor);
    return { launchSin, blurSin, accurateSin, dispersionM: weight * relief.dispersionM(rangeM, localSin) };
  };
  const bundles = [
    ...receivers.map(({ rangeM, heightM }) => {
      const topM = Math.max(source.heightM, heightM);
      const levelM = levelThrough(
        profile,
        [
          [0, source.heightM],
          [0, heightM],
        ],
        rangeM,
        extremesBetween(profile, 0, topM).least,
      );
      return bundleOf(
        rangeM,
        levelM,
        Math.max(topM, receiverM, relief.highestM),
        relief.detour(rangeM, heightM),
      );
    }),
    ...echoed.map(({ heightM, levelM, strength }) => bundleOf(endM, levelM, heightM, NO_DETOUR, strength)),
  ];

  const widthSin = greatest(bundles.map(({ blurSin, launchSin }) => Math.max(blurSin, launchSin / 25)));
  const marginSin = (blurSin: number): number =>
    widthSin * Math.sqrt(Math.max(1, nepers - 1) * (1 + (blurSin / widthSin) ** 4));
  const centreSin =
    relief.steepestSin + greatest(bundles.map(({ blurSin, launchSin }) => launchSin + marginSin(blurSin)));
  const launchedSin = Math.min(
    reachSin + 2 * relief.steepestSin,
    centreSin + widthSin * Math.sqrt(nepers),
    1,
  );
  const aperture = apertureM(real, source, source.beamWidthDeg);
  const isTapered = source.pattern || centreSin - 2 * widthSin < reachSin;
  const sourceReachM = Math.sqrt(nepers) * (isTapered ? taperedApertureM(aperture, k, widthSin) : aperture);
  const zoneM = Math.sqrt((endM * nepers) / k) * 0.35;
  const topM = Math.max(ceilingM + zoneM, source.heightM + sourceReachM);
  const aboutSource = extremesBetween(
    profile,
    Math.max(0, source.heightM - sourceReachM),
    source.heightM + sourceReachM,
  );
  const wantedSin = Math.min(
    STEEPEST_SIN,
    relief.steepestSin + greatest(bundles.map(({ accurateSin }) => accurateSin)),
  );

  return {
    clearM: topM - relief.lowestM,
    absorberDepthM: nepers / (2 * k * sinOfSlope((2 * topM - source.heightM - receiverM) / endM)),
    softAbsorberM: relief.isLevel ? 0 : dampingThicknessM(k, endM, nepers, launchedSin),
    taperCentreSin: centreSin,
    taperWidthSin: widthSin,
    wantedSin,
    launchedSin,
    steepestSin: sinAt(extremesBetween(profile, relief.lowestM, topM).most, levelOf(atSourceM, launchedSin)),
    negatedLowestM: -levelOf(launchM, wantedSin),
    highestM: Math.max(launchM, aboutSource.most),
    dispersionM: greatest(bundles.map(({ dispersionM }) => dispersionM)),
    variationPerM: isUniform ? 0 : wantedSin * gradientSpreadPerM(profile, relief.lowestM, ceilingM + zoneM),
  };
}

export function survey(scene: Scene, accuracy: Accuracy, followedSlope: number): Needs {
  const surface = surfaceOf(scene.terrain, pathEndM(scene), followedSlope);
  const relief = reliefOf(surface, scene.source.heightM);
  const profiles = [scene.profile, ...(scene.profilesAlongPath ?? []).map(({ profile }) => profile)];
  return greatestNeeds(profiles.map((profile) => surveyProfile(scene, profile, surface, relief, accuracy)));
}
