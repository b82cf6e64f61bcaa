import { paperScenario } from '#internal/inversion';
import { createTunedPropagator } from '#internal/propagation';
import { type Complex, complex, dot, real, sum } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { type Conditions, type MeshPlan, planMesh, type Scene } from 'ductwave/propagation';
import { orStop } from '../verify.js';
import { pairs } from '../yardsticks/system.js';

const C = complex(real);
const DIFFERENCE_STEP = 3e-4;

export const PAPER_ROWS = 1000;
export const PAPER_STEPS = 100;

export interface Path {
  readonly scene: Scene;
  readonly plan: MeshPlan;
  /** The unknown part of the profile ends here. */
  readonly topKnotM: number;
}

/** The geometry and the mesh of Lytaev (2025) at 3 GHz. */
export function paperPath(): Path {
  const { source, receivers, profile } = paperScenario(3e9);
  const scene: Scene = { source, receivers, profile, mesh: { dxM: 50, dzM: 0.25, topM: 250, pade: [7, 8] } };
  return { scene, plan: orStop(planMesh(scene)).plan, topKnotM: 100 };
}

/** A solve, and three ways to the gradient of the received power in M at the knots below the top one. */
export interface March {
  readonly solve: () => Complex[];
  readonly reference: () => Complex[];
  readonly differences: () => number[];
  readonly forward: () => number[];
  readonly reverse: () => number[];
  /** Forward mode with one tangent, given a rate for each parameter. */
  readonly slopeAlong: (rates: readonly number[]) => number;
  readonly workspaceMb: () => number;
}

export function marchOn({ scene, plan, topKnotM }: Path, parameters: number, lanes: 1 | 2 = 2): March {
  const knotsM = Array.from({ length: parameters + 1 }, (_, i) => (i * topKnotM) / parameters);
  const propagator = orStop(createTunedPropagator(scene, plan, knotsM, { lanes }));
  const m = knotsM.map((heightM) => mAt(scene.profile, heightM));
  const units = Array.from({ length: parameters }, (_, i) => ({ m: m.map((_, j) => (i === j ? 1 : 0)) }));
  const powerAt = (values: readonly number[]): number =>
    sum(C, orStop(propagator.field({ m: values })).map(C.abs2)).re;
  const slopesAlong = (directions: readonly Conditions[]): number[] => {
    const { field, tangents } = orStop(propagator.jacobian({ m }, directions, 'forward'));
    return tangents.map((tangent) => 2 * dot(real, pairs(field), pairs(tangent)));
  };
  return {
    solve: () => orStop(propagator.field({ m })),
    reference: () => propagator.reference(real, { m }),
    differences: () => {
      const power = powerAt(m);
      return units.map((_, i) => (powerAt(m.with(i, m[i] + DIFFERENCE_STEP)) - power) / DIFFERENCE_STEP);
    },
    forward: () => slopesAlong(units),
    reverse: () =>
      orStop(propagator.gradient({ m }, (field) => field.map((u) => C.mul(2, u)))).gradient.m.slice(
        0,
        parameters,
      ),
    slopeAlong: (rates) => slopesAlong([{ m: [...rates, 0] }])[0],
    workspaceMb: () => propagator.workspaceBytes() / 1e6,
  };
}
