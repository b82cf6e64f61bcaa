import * as E from 'fp-ts/lib/Either.js';
import { rowCount } from '../discrete/grid.js';
import { PROBE_ROWS } from '../discrete/probe.js';
import { pathEndM } from '../discrete/route.js';
import { surfaceOf } from '../discrete/surface.js';
import { fail, type Outcome } from '../failure.js';
import type { Scene } from '../scene.js';
import type { MeshPlan } from './plan.js';

const MAX_ROWS = 1_000_000;
const MAX_STEPS = 1_000_000;
const MAX_CELLS = 2e10;
/** A step that needs its own factors costs about this many plain ones. */
const REFACTORED_STEP_COST = 4;

const stepCount = (scene: Scene, plan: MeshPlan): number =>
  pathEndM(scene) / plan.dxM + (scene.terrain?.rangesM.length ?? 0);

/** The cost of one solve, in rows times steps of order [7/8]. */
export const workOf = (scene: Scene, plan: MeshPlan): number =>
  rowCount(plan) *
  stepCount(scene, plan) *
  (plan.pade[1] / 8) *
  (scene.terrain || scene.profilesAlongPath?.length ? REFACTORED_STEP_COST : 1);

/** The height, above the grid's floor, of the highest antenna or receiver. */
export function occupiedHeightM(scene: Scene, followedSlope: number): number {
  const { groundM, floorM } = surfaceOf(scene.terrain, pathEndM(scene), followedSlope);
  const points = [{ rangeM: 0, heightM: scene.source.heightM }, ...scene.receivers];
  return points.reduce(
    (most, { rangeM, heightM }) => Math.max(most, heightM + groundM(rangeM) - floorM(rangeM)),
    0,
  );
}

export function withinLimits(scene: Scene, plan: MeshPlan): Outcome<MeshPlan> {
  const [rows, steps] = [rowCount(plan), Math.ceil(stepCount(scene, plan))];
  const occupiedM = occupiedHeightM(scene, plan.followedSlope);
  if (plan.topM <= occupiedM) {
    return fail(
      'bad-scene',
      `mesh.topM is ${plan.topM} m, but an antenna or receiver stands ${occupiedM} m up: raise it well above that, as it includes the absorber.`,
    );
  }
  if (rows < 2 * PROBE_ROWS || plan.absorber.thicknessM < 2 * plan.dzM) {
    return fail(
      'bad-scene',
      `The mesh has ${rows} rows, too few for the field and the absorber: lower mesh.dzM or raise mesh.topM.`,
    );
  }
  const reliefRows =
    (scene.terrain?.heightsM ?? []).reduce((most, z, _, all) => Math.max(most, Math.abs(z - all[0])), 0) /
    plan.dzM;
  return rows <= MAX_ROWS && reliefRows <= 10 * MAX_ROWS && steps <= MAX_STEPS && rows * steps <= MAX_CELLS
    ? E.right(plan)
    : fail(
        'mesh-too-large',
        `The mesh would have ${rows} rows and ${steps} steps, past the limits of ${MAX_ROWS} rows, ${MAX_STEPS} steps and ${MAX_CELLS.toExponential()} cells: ` +
          (scene.mesh
            ? 'give a coarser mesh.'
            : 'loosen the tolerance, narrow the beam, or leave out the receivers at steep angles.'),
      );
}
