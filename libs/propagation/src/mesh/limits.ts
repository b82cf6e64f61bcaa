import * as E from 'fp-ts/lib/Either.js';
import { rowCount } from '../discrete/grid.js';
import { PROBE_ROWS } from '../discrete/probe.js';
import { groundAlong, groundCornersM, surfaceOf } from '../discrete/surface.js';
import { fail, type Outcome } from '../failure.js';
import type { Scene } from '../scene.js';
import { type Course, type Leg, type MeshedLeg, pathEndM, receiversIn } from './plan.js';

const MAX_ROWS = 1_000_000;
const MAX_STEPS = 1_000_000;
const MAX_CELLS = 2e10;

/** The height, above the grid's floor, of the highest antenna or receiver on a leg. */
export function occupiedHeightM(scene: Scene, leg: Leg): number {
  const points = [
    ...(leg.fromM > 0 ? [] : [{ rangeM: 0, heightM: scene.source.heightM }]),
    ...receiversIn(scene, leg),
  ];
  if (points.length === 0) return 0;
  const { blockedM } = surfaceOf(scene.terrain, leg);
  return points.reduce((most, { rangeM, heightM }) => Math.max(most, heightM + blockedM(rangeM)), 0);
}

function legWithinLimits(scene: Scene, leg: MeshedLeg): Outcome<MeshedLeg> {
  const { plan, fromM, toM } = leg;
  const cornersM = groundCornersM(scene.terrain, fromM, toM);
  const [rows, steps] = [rowCount(plan), Math.ceil((toM - fromM) / plan.dxM) + cornersM.length - 2];
  const occupiedM = occupiedHeightM(scene, leg);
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
  const groundM = groundAlong(scene.terrain);
  const reliefRows =
    cornersM.reduce((most, x) => Math.max(most, Math.abs(groundM(x) - groundM(fromM))), 0) / plan.dzM;
  // Each leg may have its share of the cells, and a short one somewhat more.
  const cells = MAX_CELLS * Math.max(0.1, (toM - fromM) / pathEndM(scene));
  return rows <= MAX_ROWS && reliefRows <= 10 * MAX_ROWS && steps <= MAX_STEPS && rows * steps <= cells
    ? E.right(leg)
    : fail(
        'mesh-too-large',
        `The mesh would have ${rows} rows and ${steps} steps, past the limits of ${MAX_ROWS} rows, ${MAX_STEPS} steps and ${MAX_CELLS.toExponential()} cells: ` +
          (scene.mesh
            ? 'give a coarser mesh.'
            : 'loosen the tolerance, narrow the beam, or leave out the receivers at steep angles.'),
      );
}

export const withinLimits = (scene: Scene, course: Course): Outcome<Course> =>
  E.traverseArray((leg: MeshedLeg) => legWithinLimits(scene, leg))(course);
