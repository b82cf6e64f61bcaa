/** What each leg of a path asks of its mesh, estimated from the rays that can reach the receivers. */
import { real } from 'ductwave/algebra';
import { mAt, type Profile } from 'ductwave/atmosphere';
import type { Scene } from '../scene.js';
import { apertureM } from '../source/beam.js';
import { taperedApertureM } from '../source/taper.js';
import { dampingThicknessM } from './absorber.js';
import { anglesOf } from './angles.js';
import { bundlesOf, greatest, highestAtEachRange } from './bundles.js';
import { type Accuracy, greatestNeeds, type Needs } from './needs.js';
import { type Fade, type Leg, receiversIn } from './plan.js';
import { extremesBetween, levelOf, sinAt, sinOfSlope } from './rays.js';
import { landscapeOf, type Relief } from './relief.js';
import { type View, viewOf, zoneRangeAt } from './view.js';

/** The spread of M's gradient, measured over spans of a few metres or more. */
function gradientSpreadPerM(profile: Profile, fromM: number, toM: number): number {
  const spanM = Math.max(2, (toM - fromM) / 200);
  const gradients = Array.from(
    { length: Math.ceil((toM - fromM) / spanM) },
    (_, i) => (mAt(profile, fromM + (i + 1) * spanM) - mAt(profile, fromM + i * spanM)) / spanM,
  );
  return Math.max(...gradients) - Math.min(...gradients);
}

/** Of all smooth edges, one as wide as the Fresnel zone can stand closest to a wave without bending it. */
function fadeAt({ rays, landscape, k, nepers, endM }: View, beamM: number, rangeM: number): Fade {
  const widthM = Math.hypot(Math.sqrt(zoneRangeAt(endM, rangeM) / (2 * k)), beamM * (1 - rangeM / endM));
  const ceilingM = Math.max(rays.ceilingM(rangeM, rangeM), landscape.groundM(rangeM));
  return { centreM: ceilingM + widthM * Math.sqrt(2 * nepers), widthM };
}

function needsOf(view: View): Needs {
  const { scene, profile, rays, leg, relief, k, nepers, isFirst, isLast, ceilingM, zoneRangeM, mostUnder } =
    view;
  const { source } = scene;
  const { launchM, reachSin, taperCentreSin, taperWidthSin, wantedSin, launchedSin, dispersionM } =
    anglesOf(view);
  const zoneM = 0.35 * Math.sqrt((zoneRangeM * nepers) / k);
  const beamM = apertureM(real, source, source.beamWidthDeg);
  const reachOfM = (widthM: number, spreadSin: number): number =>
    Math.sqrt(nepers) * taperedApertureM(widthM, k, spreadSin);
  const isTapered = source.pattern || taperCentreSin - 2 * taperWidthSin < reachSin;
  const sourceReachM = reachOfM(beamM, isTapered ? taperWidthSin : Infinity);

  const entry = isFirst ? undefined : fadeAt(view, beamM, leg.fromM);
  const exit = isLast ? undefined : fadeAt(view, beamM, leg.toM);
  const softAbsorberM = relief.isLevel ? 0 : dampingThicknessM(k, zoneRangeM, nepers, launchedSin);
  // A damping layer is itself a smooth edge, so a fade may lie in it.
  const topM = greatest([
    ceilingM + zoneM,
    entry
      ? entry.centreM + reachOfM(entry.widthM, taperWidthSin) - softAbsorberM
      : source.heightM + sourceReachM,
    exit ? exit.centreM + reachOfM(exit.widthM, Infinity) - softAbsorberM : -Infinity,
  ]);
  const echoRiseM = isFirst && isLast ? 2 * topM - source.heightM - rays.receiverM : 2 * (topM - ceilingM);

  const aboutSource = extremesBetween(
    profile,
    Math.max(0, source.heightM - sourceReachM),
    source.heightM + sourceReachM,
  );
  const blurM =
    levelOf(0, Math.max(0, wantedSin - taperWidthSin * Math.sqrt(nepers))) - levelOf(0, wantedSin);
  // A wave that keeps its level cannot come down to where M is lower than that.
  const heardM = view.isUniform
    ? mostUnder(rays.receiverM + Math.sqrt((2 * view.endM * nepers) / k)) + blurM
    : Infinity;

  return {
    clearM: topM - relief.lowestM,
    entryCentreM: entry?.centreM ?? 0,
    entryWidthM: entry?.widthM ?? 0,
    absorberDepthM: nepers / (2 * k * sinOfSlope(echoRiseM / zoneRangeM)),
    softAbsorberM,
    taperCentreSin,
    taperWidthSin,
    wantedSin,
    launchedSin,
    steepestSin: sinAt(
      mostUnder(topM),
      levelOf(isFirst ? mAt(profile, source.heightM) : launchM, launchedSin),
    ),
    negatedLowestM: -levelOf(launchM, wantedSin),
    highestM: Math.min(heardM, isFirst ? Math.max(launchM, aboutSource.most) : mostUnder(topM)),
    dispersionM,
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
  const bundlesOver = profiles.map((profile) => bundlesOf(scene, profile, landscape, receivers));
  const reliefs = new WeakMap<Leg, Relief>();
  return (accuracy) => {
    const rays = bundlesOver.map((over) => over(Math.max(accuracy.floor / 2, accuracy.faintestEcho ?? 0)));
    return (leg) => {
      const relief = reliefs.get(leg) ?? landscape.reliefOf(leg);
      reliefs.set(leg, relief);
      return greatestNeeds(
        profiles.map((profile, i) =>
          needsOf(viewOf({ scene, profile, landscape, rays: rays[i], accuracy, leg, relief })),
        ),
      );
    };
  };
}
