/** The angles that one leg's mesh must carry, and how closely. */
import { real } from 'ductwave/algebra';
import { mAt, type Profile } from 'ductwave/atmosphere';
import { groundSections } from '../ground.js';
import { wavenumberPerM } from '../physics.js';
import type { Scene, Source } from '../scene.js';
import { apertureM, beamReachSin } from '../source/beam.js';
import { greatest } from './bundles.js';
import type { Needs } from './needs.js';
import { errorShare, receiversIn } from './plan.js';
import { extremesBetween, levelOf, meanGradient, sinAt, STEEPEST_SIN } from './rays.js';
import type { View } from './view.js';

/** Over terrain most of the grid's error is a phase that all waves share, and that does not count. */
const UNCOMMON_PHASE_SHARE = 1 / 50;

/** Slopes that are added for bounces, as the error allowed falls. Set on random hills, against far finer meshes. */
const BOUNCES = { fromError: 0.02, nepersEach: 2, most: 2, slopeOverRms: 1.5 };
const BEND_SAMPLES = 32;
/** A taper's width is at least this share of its angle. A path in legs is costly, and worth a sharper one. */
const TAPER_SHARE = { whole: 1 / 25, legs: 1 / 100 };

export interface Angles extends Pick<
  Needs,
  'taperCentreSin' | 'taperWidthSin' | 'wantedSin' | 'launchedSin' | 'dispersionM'
> {
  /** The M at which these angles hold. */
  readonly launchM: number;
  /** The steepest that the beam has. */
  readonly reachSin: number;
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
 * The share of the grid's phase error over level ground that the handovers between legs cannot undo. They know each
 * wave's angle along a leg as far as the air is linear and the wave stays off the ground; a receiver inside has to wait.
 */
function uncorrectedShare({ scene, leg, profile, ceilingM, endM, isFirst }: View, levelM: number): number {
  if (receiversIn(scene, leg).length > 0) return 1;
  const [topM, gradient] = [mAt(profile, ceilingM), meanGradient(profile, ceilingM)];
  const heightsM = Array.from({ length: BEND_SAMPLES }, (_, i) => (ceilingM * (i + 0.5)) / BEND_SAMPLES);
  const bend = greatest(heightsM.map((z) => Math.abs(topM - gradient * (ceilingM - z) - mAt(profile, z))));
  const [atGround, atTop] = [
    mAt(profile, heightsM[0]) - levelM,
    Math.max(topM, mAt(profile, heightsM[0])) - levelM,
  ];
  const share = (leg.toM - leg.fromM) / endM;
  const smooth = isFirst ? share : share * (4 * share ** 2 + (Math.max(0, atGround) / atTop) ** 2.5);
  return Math.min(1, share * (smooth + bend / atTop));
}

/**
 * The grid's slope adds to a wave's angle, and so does each bounce. A finer mesh allows for more bounces, so that
 * comparing two meshes shows whether they matter.
 */
function slopesSinOf({ relief, accuracy }: View, launchSin: number): number {
  const { steepestSin, typicalSin, passingSin } = relief;
  const bounces = Math.min(
    BOUNCES.most,
    Math.max(0, Math.log(BOUNCES.fromError / accuracy.relative) / BOUNCES.nepersEach),
  );
  // A passing wave's angle is its whole angle, so a steep launch is not added to it.
  const passing = passingSin - Math.max(0, launchSin - passingSin / 2);
  return Math.max(passing, steepestSin + bounces * Math.min(steepestSin, BOUNCES.slopeOverRms * typicalSin));
}

export function anglesOf(view: View): Angles {
  const { scene, profile, landscape, rays, accuracy, leg, relief, k, nepers, ceilingM, mostUnder } = view;
  const isWhole = view.isFirst && view.isLast;
  const fresnelSin = (rangeM: number): number => Math.sqrt(2 / (k * rangeM));
  const atSourceM = mAt(profile, scene.source.heightM);
  // Where the air changes along the path a ray's level drifts, so it may start from the greatest M.
  const launchM = view.isUniform && view.isFirst ? atSourceM : mostUnder(ceilingM);
  const beamSin = reachSinOf(scene, accuracy.floor / 10);
  const reachSin = view.isFirst
    ? beamSin
    : sinAt(launchM, levelOf(view.isUniform ? atSourceM : rays.air.least, beamSin));
  const bentSin =
    refractionSpreadSin(profile, scene.source, fresnelSin(view.endM) / 2) * Math.sqrt(nepers / 5);

  const bundles = rays.all
    .filter(({ rangeM }) => rangeM > leg.fromM)
    .map(({ rangeM, levelM, topM, strength, detour }) => {
      const raySin = Math.min(reachSin, sinAt(launchM, levelM));
      const { leavingSin, arrivingSin } = detour(leg.fromM, leg.toM);
      // A crest turns waves to angles that the beam lacks.
      const launchSin = Math.max(Math.min(reachSin, raySin + leavingSin), raySin + arrivingSin);
      // The air bends a ray that is steep all the way less than one that runs level somewhere.
      const blurSin = Math.max(
        fresnelSin(rangeM),
        bentSin * (isWhole ? 1 : Math.sqrt(bentSin / (bentSin + sinAt(rays.air.least, levelM)))),
      );
      const localSin = sinAt(mostUnder(Math.min(topM, ceilingM)), levelOf(launchM, launchSin + blurSin));
      // A weak wave may be wrong by more.
      const weight = Math.min(1, (strength * accuracy.relative) / accuracy.floor);
      return {
        launchSin,
        blurSin,
        accurateSin: Math.min(STEEPEST_SIN, launchSin + (blurSin * Math.sqrt(nepers)) / 2),
        dispersionM: (weight * relief.dispersionM(rangeM, localSin)) / errorShare(leg, rangeM),
      };
    });

  const slopesSin = slopesSinOf(view, greatest(bundles.map(({ launchSin }) => launchSin)));
  const leastShare = isWhole ? TAPER_SHARE.whole : TAPER_SHARE.legs;
  const widthSin = greatest([
    fresnelSin(view.zoneRangeM),
    ...bundles.map(({ blurSin, launchSin }) => Math.max(blurSin, leastShare * launchSin)),
  ]);
  const marginSin = (blurSin: number): number =>
    widthSin * Math.sqrt(Math.max(1, nepers - 1) * (1 + (blurSin / widthSin) ** 4));
  const centreSin =
    slopesSin + greatest(bundles.map(({ blurSin, launchSin }) => launchSin + marginSin(blurSin)));
  const wantedSin = Math.min(
    STEEPEST_SIN,
    slopesSin + greatest(bundles.map(({ accurateSin }) => accurateSin)),
  );
  return {
    launchM,
    reachSin,
    taperCentreSin: centreSin,
    taperWidthSin: widthSin,
    wantedSin,
    launchedSin: Math.min(
      Math.max(reachSin + relief.steepestSin + slopesSin, view.isFirst ? 0 : wantedSin),
      centreSin + widthSin * Math.sqrt(nepers),
      1,
    ),
    dispersionM:
      greatest(bundles.map(({ dispersionM }) => dispersionM)) *
      (landscape.isLevel ? uncorrectedShare(view, levelOf(launchM, wantedSin)) : UNCOMMON_PHASE_SHARE),
  };
}
