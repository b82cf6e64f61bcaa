import { real, type Scalar } from 'ductwave/algebra';
import { groundSections, imageSign } from '../ground.js';
import type { MeshPlan } from '../mesh/plan.js';
import { type Approximant, approximant } from '../pade/approximant.js';
import { wavenumberPerM } from '../physics.js';
import type { Scene } from '../scene.js';
import { averagedProfile } from './air.js';
import { createGrid, type Grid } from './grid.js';
import { type Point, type Probe, probeAt } from './probe.js';
import { type Medium, type Route, routeOf, type Station } from './route.js';

type Located<A = number> = Probe<A> & { readonly steps: number };

/** What to read after each count of steps, each with its place among the readings. */
export type Probes<A = number> = ReadonlyMap<number, readonly (Probe<A> & { readonly receiver: number })[]>;

export function bySteps<A>(located: readonly Located<A>[]): Probes<A> {
  const probes = new Map<number, (Probe<A> & { receiver: number })[]>();
  located.forEach(({ steps, ...probe }, receiver) => {
    if (!probes.has(steps)) probes.set(steps, []);
    probes.get(steps)?.push({ ...probe, receiver });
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

/** A scene on a mesh: all that stays the same when the air, the antenna or the ground's constants change. */
export interface Problem extends Route {
  readonly scene: Scene;
  readonly plan: MeshPlan;
  readonly grid: Grid;
  /** The profiles along the path on the lattice. Air terms number them from 1. */
  readonly laterAir: readonly Float64Array[];
  readonly approximantOf: (medium: Medium) => Approximant;
  readonly probes: Probes;
  /** For any point at the range of one of the scene's receivers. */
  readonly locate: <A>(S: Scalar<A>, point: Point<A>) => Located<A>;
}

export function discretize(scene: Scene, plan: MeshPlan): Problem {
  const grid = createGrid(plan, wavenumberPerM(scene.source));
  const route = routeOf(scene, plan);
  const sections = groundSections(scene);

  const approximants = new Map<number, Approximant>();
  const approximantOf = ({ dxM }: Medium): Approximant => {
    const found = approximants.get(dxM) ?? approximant(grid.wavenumberPerM * dxM, plan.referenceM, plan.pade);
    approximants.set(dxM, found);
    return found;
  };

  const locate: Problem['locate'] = (S, point) => {
    const station = route.stations.get(point.rangeM) as Station;
    const { ground } = sections[route.steps[station.steps - 1].medium.groundSection];
    const mirror = ground === 'conductor' ? imageSign(scene) : 0;
    return { ...probeAt(S, scene, grid, station, mirror, point), steps: station.steps };
  };
  const probes = bySteps(locateReceivers(real, { scene, locate }));

  const laterAir = (scene.profilesAlongPath ?? []).map(({ profile }) =>
    averagedProfile(route.lattice, profile),
  );
  return { ...route, scene, plan, grid, laterAir, approximantOf, probes, locate };
}
