import { real, type Scalar } from 'ductwave/algebra';
import { imageSign, type Section, sectionsOf } from '../ground.js';
import type { MeshedLeg, MeshPlan } from '../mesh/plan.js';
import { withLayersFollowed } from '../mixing.js';
import { type Approximant, approximant } from '../pade/approximant.js';
import { wavenumberPerM } from '../physics.js';
import type { Scene } from '../scene.js';
import { averagedProfile } from './air.js';
import { createGrid, type Grid } from './grid.js';
import { type Point, type Probe, probeAt } from './probe.js';
import { type Medium, type Route, routeOf, type Station } from './route.js';
import { inSlabs, stepByStep } from './slabs.js';

type Located<A = number> = Probe<A> & { readonly steps: number };

/** What to read after each count of steps, each with its place among the readings. */
export type Probes<A = number> = ReadonlyMap<number, readonly (Probe<A> & { readonly receiver: number })[]>;

/** Receivers on other legs have no probe. */
export function bySteps<A>(located: readonly (Located<A> | undefined)[]): Probes<A> {
  const probes = new Map<number, (Probe<A> & { receiver: number })[]>();
  located.forEach((found, receiver) => {
    if (!found) return;
    const { steps, firstRow, weights, factor } = found;
    const probe = { firstRow, weights, factor, receiver };
    if (!probes.get(steps)?.push(probe)) probes.set(steps, [probe]);
  });
  return probes;
}

/** The receivers' probes, at the given heights or else at the scene's. */
export const locateReceivers = <A>(
  S: Scalar<A>,
  { scene, locate }: Pick<Problem, 'scene' | 'locate'>,
  heightsM?: readonly A[],
): Located<A>[] =>
  scene.receivers.map(({ rangeM, heightM }, i) =>
    locate(S, { rangeM, heightM: heightsM?.[i] ?? S.of(heightM) }),
  );

/** One leg of a scene on its mesh: all that stays the same when the air, the antenna or the ground's constants change. */
export interface Problem extends Route {
  readonly scene: Scene;
  readonly plan: MeshPlan;
  readonly grid: Grid;
  readonly sections: readonly Section[];
  /** The scene's profiles along the path on the lattice. Air terms number them from 1. Those of other legs are empty. */
  readonly laterAir: readonly Float64Array[];
  readonly approximantOf: (medium: Medium) => Approximant;
  readonly probes: Probes;
  /** The sign of the field's image in a conductor there, and 0 over lossy ground. */
  readonly mirrorAt: (station: Station) => number;
  /** For any point at the range of one of the leg's receivers. */
  readonly locate: <A>(S: Scalar<A>, point: Point<A>) => Located<A>;
}

/** `rangesM` are those of profiles that will be given to the march, for a scene that has none along its path. */
export function discretize(given: Scene, leg: MeshedLeg, rangesM?: readonly number[]): Problem {
  const [scene, { plan }] = [withLayersFollowed(given), leg];
  const grid = createGrid(plan, wavenumberPerM(scene.source));
  const sections = sectionsOf(scene);
  const route = routeOf(
    scene,
    leg,
    sections.map(({ fromM }) => fromM),
    rangesM
      ? inSlabs(rangesM, leg.toM)
      : stepByStep([0, ...(scene.profilesAlongPath ?? []).map(({ rangeM }) => rangeM)]),
  );

  const approximants = new Map<number, Approximant>();
  const approximantOf = ({ dxM }: Medium): Approximant => {
    const found = approximants.get(dxM) ?? approximant(grid.wavenumberPerM * dxM, plan.referenceM, plan.pade);
    approximants.set(dxM, found);
    return found;
  };

  const mirrorAt: Problem['mirrorAt'] = ({ steps }) =>
    sections[route.steps[steps - 1].medium.groundSection].ground === 'conductor' ? imageSign(scene) : 0;
  const locate: Problem['locate'] = (S, point) => {
    const station = route.stations.get(point.rangeM) as Station;
    const { firstRow, weights, factor } = probeAt(S, scene, grid, station, mirrorAt(station), point);
    return { firstRow, weights, factor, steps: station.steps };
  };
  const probes = bySteps(
    scene.receivers.map((receiver) =>
      receiver.rangeM > leg.fromM && receiver.rangeM <= leg.toM ? locate(real, receiver) : undefined,
    ),
  );

  const laterAir = (scene.profilesAlongPath ?? []).map(({ profile }, i, all) =>
    (all[i - 1]?.rangeM ?? 0) <= leg.toM && (all[i + 1]?.rangeM ?? Infinity) >= leg.fromM
      ? averagedProfile(route.lattice, profile)
      : new Float64Array(),
  );
  return { ...route, scene, plan, grid, sections, laterAir, approximantOf, probes, mirrorAt, locate };
}
