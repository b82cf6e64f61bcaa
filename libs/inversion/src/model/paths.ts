import { mAt, type Profile } from 'ductwave/atmosphere';
import { createPropagator, planMesh, type MeshPlan, type Propagator, type Scene } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import type { Air } from './air.js';
import { fromPropagation } from './failure.js';
import { last } from './sequences.js';
import { isSections, knownSite, placed, type Site, type SiteConditions } from './site.js';
import type { Result, Vector } from './types.js';

/** The way from the antenna to the receivers at one frequency, on one mesh for every value of the unknowns. */
export interface Path {
  readonly scene: Scene;
  readonly plan: MeshPlan;
  readonly propagator: Propagator;
  /** The scene's own antenna and ground, where they hold an unknown. */
  readonly known: SiteConditions;
  readonly warnings: readonly string[];
}

/** M at the knots, and the background above them. */
function joinedProfile(background: Profile, knotsM: Vector, m: Vector): Profile {
  const aboveM = background.heightsM.filter((heightM) => heightM > last(knotsM));
  return {
    heightsM: [...knotsM, ...aboveM],
    m: [...m, ...aboveM.map((heightM) => mAt(background, heightM))],
  };
}

function withSite(scene: Scene, { antenna, ground }: SiteConditions): Scene {
  const given = scene.ground;
  const replaced =
    ground && isSections(given)
      ? given.map((section) => (section.ground === 'conductor' ? section : { ...section, ground }))
      : (ground ?? given);
  return { ...scene, source: { ...scene.source, ...antenna }, ground: replaced };
}

/** The strongest ducts, and each unknown on the path at each of its bounds. */
function variantsOf(scene: Scene, air: Air, site: Site): Scene[] {
  const known = knownSite(scene, site.pathNames);
  const atBounds = site.path.flatMap(({ min, max }, i) =>
    [min, max].map((bound) => withSite(scene, placed(known, [site.pathNames[i]], [bound], Number))),
  );
  const ducts = air.extremes.map((x) => joinedProfile(scene.profile, air.knotsM, air.profile.value(x)));
  return [...ducts.map((profile) => ({ ...scene, profile })), ...atBounds];
}

export function pathOf(scene: Scene, air: Air, site: Site): Result<Path> {
  return fromPropagation(
    E.flatMap(
      planMesh(scene, { variants: variantsOf(scene, air, site), upToGain: true }),
      ({ plan, warnings }) =>
        E.map((propagator: Propagator) => ({
          scene,
          plan,
          propagator,
          warnings,
          known: knownSite(scene, site.pathNames),
        }))(createPropagator(scene, plan, air.knotsM)),
    ),
  );
}
