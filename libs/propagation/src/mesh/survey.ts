/** What each leg of a path asks of its mesh, estimated from the rays that can reach the receivers. */
import { real } from 'ductwave/algebra';
import { mAt, type Profile } from 'ductwave/atmosphere';
import { pointsBetween } from '../discrete/air.js';
import { groundSections } from '../ground.js';
import { wavenumberPerM } from '../physics.js';
import type { Scene, Source } from '../scene.js';
import { apertureM, beamReachSin } from '../source/beam.js';
import { taperedApertureM } from '../source/taper.js';
import { dampingThicknessM } from './absorber.js';
import { type Bundles, bundlesOf, greatest, highestAtEachRange } from './bundles.js';
import { type Accuracy, greatestNeeds, type Needs } from './needs.js';
import { type Leg, pathEndM, receiversIn } from './plan.js';
import { extremesBetween, levelOf, sinAt, sinOfSlope, STEEPEST_SIN } from './rays.js';
import { type Landscape, landscapeOf, type Relief } from './relief.js';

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

/**
 * The share of the grid's phase error over level ground that the handovers between legs cannot undo. They sample
 * each wave's angle at the ends of a leg, which serves as far as the air is smooth; a receiver inside has to wait.
 */
function uncorrectedShare(
  scene: Scene,
  leg: Leg,
  profile: Profile,
  ceilingM: number,
  levelM: number,
): number {
  if (leg.fromM === 0 || receiversIn(scene, leg).length > 0) return 1;
  const points = pointsBetween(profile, 0, ceilingM);
  const [bottom, top] = [points[0][1], points[points.length - 1][1]];
  const bend = greatest(
    points.map(([z, m]) => Math.abs(m - bottom - ((top - bottom) * z) / (ceilingM || 1))),
  );
  const share = (leg.toM - leg.fromM) / pathEndM(scene);
  return Math.min(1, share * (share + (3 * bend) / (Math.max(top, bottom) - levelM)));
}

function needsOf(
  scene: Scene,
  profile: Profile,
  landscape: Landscape,
  rays: Bundles,
  { relative, floor }: Accuracy,
  leg: Leg,
  relief: Relief,
): Needs {
  const { source } = scene;
  const [k, nepers, endM] = [wavenumberPerM(source), Math.log(1 / floor), pathEndM(scene)];
  const [isFirst, isLast] = [leg.fromM === 0, leg.toM === endM];
  const isUniform = landscape.isLevel && !scene.profilesAlongPath?.length;
  const fresnelSin = (rangeM: number): number => Math.sqrt(2 / (k * rangeM));
  /** The length of a path whose Fresnel zone is, at its middle, as wide as this one's is here. */
  const zoneRangeAt = (x: number): number => 4 * x * (1 - x / endM);
  const zoneRangeM = zoneRangeAt(Math.min(leg.toM, Math.max(leg.fromM, endM / 2)));
  const zoneM = 0.35 * Math.sqrt((zoneRangeM * nepers) / k);

  const ceilingM = Math.max(rays.ceilingM(leg.fromM, leg.toM), relief.highestM);
  const mostUnder = (topM: number): number => extremesBetween(profile, relief.lowestM, topM).most;
  const atSourceM = mAt(profile, source.heightM);
  // Where the air changes along the path a ray's level drifts, so it may start from the greatest M.
  const launchM = isUniform && isFirst ? atSourceM : mostUnder(ceilingM);
  const reachSin = reachSinOf(scene, floor / 10);
  const reachedM = levelOf(isFirst ? launchM : isUniform ? atSourceM : rays.air.most, reachSin);
  const bentSin = refractionSpreadSin(profile, source, fresnelSin(endM) / 2) * Math.sqrt(nepers / 5);

  const bundles = rays.all
    .filter(({ rangeM }) => rangeM > leg.fromM)
    .map(({ rangeM, levelM, topM, strength, detour }) => {
      const raySin = sinAt(launchM, Math.max(levelM, reachedM));
      const { leavingSin, arrivingSin } = detour(leg.fromM, leg.toM);
      // A crest turns waves to angles that the beam lacks.
      const launchSin = Math.max(Math.min(isFirst ? reachSin : 1, raySin + leavingSin), raySin + arrivingSin);
      const blurSin = Math.max(fresnelSin(rangeM), bentSin);
      const localSin = sinAt(mostUnder(Math.min(topM, ceilingM)), levelOf(launchM, launchSin + blurSin));
      // A weak wave may be wrong by more.
      const weight = Math.min(1, (strength * relative) / floor);
      return {
        launchSin,
        blurSin,
        accurateSin: Math.min(STEEPEST_SIN, launchSin + (blurSin * Math.sqrt(nepers)) / 2),
        dispersionM: weight * relief.dispersionM(rangeM, localSin),
      };
    });

  const widthSin = greatest([
    fresnelSin(zoneRangeM),
    ...bundles.map(({ blurSin, launchSin }) => Math.max(blurSin, launchSin / 25)),
  ]);
  const marginSin = (blurSin: number): number =>
    widthSin * Math.sqrt(Math.max(1, nepers - 1) * (1 + (blurSin / widthSin) ** 4));
  const centreSin =
    relief.steepestSin + greatest(bundles.map(({ blurSin, launchSin }) => launchSin + marginSin(blurSin)));
  const launchedSin = Math.min(
    isFirst ? reachSin + 2 * relief.steepestSin : 1,
    centreSin + widthSin * Math.sqrt(nepers),
    1,
  );
  const wantedSin = Math.min(
    STEEPEST_SIN,
    relief.steepestSin + greatest(bundles.map(({ accurateSin }) => accurateSin)),
  );

  const aperture = apertureM(real, source, source.beamWidthDeg);
  const isTapered = source.pattern || centreSin - 2 * widthSin < reachSin;
  const sourceReachM = Math.sqrt(nepers) * (isTapered ? taperedApertureM(aperture, k, widthSin) : aperture);
  const aboutSource = extremesBetween(
    profile,
    Math.max(0, source.heightM - sourceReachM),
    source.heightM + sourceReachM,
  );

  // Of all smooth edges, one as wide as the Fresnel zone can stand closest to a wave without bending it.
  const fadeAt = (x: number): { centreM: number; widthM: number } => {
    const widthM = Math.hypot(Math.sqrt(zoneRangeAt(x) / (2 * k)), aperture * (1 - x / endM));
    return {
      centreM: Math.max(rays.ceilingM(x, x), landscape.groundM(x)) + widthM * Math.sqrt(2 * nepers),
      widthM,
    };
  };
  const fadedM = ({ centreM, widthM }: ReturnType<typeof fadeAt>, spreadSin = Infinity): number =>
    centreM + Math.sqrt(nepers) * taperedApertureM(widthM, k, spreadSin);
  const entry = fadeAt(leg.fromM);
  const softAbsorberM = relief.isLevel ? 0 : dampingThicknessM(k, zoneRangeM, nepers, launchedSin);
  const topM = greatest([
    ceilingM + zoneM,
    // A damping layer is itself a smooth edge, so a fade may lie in it.
    isFirst ? source.heightM + sourceReachM : fadedM(entry, widthSin) - softAbsorberM,
    isLast ? -Infinity : fadedM(fadeAt(leg.toM)) - softAbsorberM,
  ]);

  const blurredM = -levelOf(0, wantedSin) + levelOf(0, Math.max(0, wantedSin - widthSin * Math.sqrt(nepers)));
  // In uniform air a wave keeps its level, so it cannot come down to where M is lower than that.
  const heardM = isUniform
    ? mostUnder(rays.receiverM + 4 * Math.sqrt((endM * nepers) / k) * 0.35) + blurredM
    : Infinity;
  const echoRiseM = isFirst && isLast ? 2 * topM - source.heightM - rays.receiverM : 2 * (topM - ceilingM);
  const lowestLevelM = levelOf(launchM, wantedSin);

  return {
    clearM: topM - relief.lowestM,
    entryCentreM: isFirst ? 0 : entry.centreM,
    entryWidthM: isFirst ? 0 : entry.widthM,
    absorberDepthM: nepers / (2 * k * sinOfSlope(echoRiseM / zoneRangeM)),
    softAbsorberM,
    taperCentreSin: centreSin,
    taperWidthSin: widthSin,
    wantedSin,
    launchedSin,
    steepestSin: sinAt(mostUnder(topM), levelOf(isFirst ? atSourceM : launchM, launchedSin)),
    negatedLowestM: -lowestLevelM,
    highestM: Math.min(heardM, isFirst ? Math.max(launchM, aboutSource.most) : mostUnder(topM)),
    dispersionM:
      greatest(bundles.map(({ dispersionM }) => dispersionM)) *
      (landscape.isLevel ? uncorrectedShare(scene, leg, profile, ceilingM, lowestLevelM) : 1),
    variationPerM:
      relief.isLevel && !scene.profilesAlongPath?.length
        ? 0
        : wantedSin * gradientSpreadPerM(profile, relief.lowestM, ceilingM + zoneM),
    stops:
      relief.corners + Math.max(0, new Set(receiversIn(scene, leg).map(({ rangeM }) => rangeM)).size - 1),
    blockedShare: relief.blockedShare,
  };
}

/** The needs of a scene at each accuracy, leg by leg. What they share is worked out once. */
export function surveyor(scene: Scene): (accuracy: Accuracy) => (leg: Leg) => Needs {
  const landscape = landscapeOf(scene);
  const receivers = highestAtEachRange(scene.receivers).map((receiver) => ({
    ...receiver,
    detour: landscape.detourTo(receiver),
  }));
  const profiles = [scene, ...(scene.profilesAlongPath ?? [])].map(({ profile }) => profile);
  const reliefs = new WeakMap<Leg, Relief>();
  return (accuracy) => {
    const rays = profiles.map((profile) =>
      bundlesOf(scene, profile, landscape, receivers, accuracy.floor / 2),
    );
    return (leg) => {
      const relief = reliefs.get(leg) ?? landscape.reliefOf(leg);
      reliefs.set(leg, relief);
      return greatestNeeds(
        profiles.map((profile, i) => needsOf(scene, profile, landscape, rays[i], accuracy, leg, relief)),
      );
    };
  };
}
