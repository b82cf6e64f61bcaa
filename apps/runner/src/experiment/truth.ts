import type { Complex } from 'ductwave/algebra';
import { findDucts } from 'ductwave/atmosphere';
import { planMesh, type Mesh, type Scene } from 'ductwave/propagation';
import { solverFor } from '#internal/propagation';
import { unwrap } from '../../../common/src/errors.js';
import { sceneAt, type World } from './world.js';

/** A tenth of the finest tolerance that an inversion chooses for itself. */
const TOLERANCE = { flat: 1e-4, terrain: 2e-3, levels: 2e-3 };
/** Checking a profile costs many solves, so the mesh is checked on this many, evenly spread, the strongest duct and low water. */
const CHECKED_PROFILES = 12;
const PLACE = 'the true field';

export interface TrueField {
  readonly frequencyHz: number;
  readonly field: readonly Complex[];
}

export interface Truth {
  /** For each time step, one field for each frequency. */
  readonly fields: readonly (readonly TrueField[])[];
  /** At the source's frequency. */
  readonly mesh: Mesh;
  readonly warnings: readonly string[];
}

function checkedAmong(scenes: readonly Scene[]): Scene[] {
  const deficits = scenes.map(({ profile }) =>
    Math.max(0, ...findDucts(profile).map(({ deficit }) => deficit)),
  );
  const strongest = deficits.indexOf(Math.max(...deficits));
  const antennasM = scenes.map(({ source }) => source.heightM);
  const lowWater = antennasM.indexOf(Math.max(...antennasM));
  const stride = Math.ceil(scenes.length / CHECKED_PROFILES);
  return scenes.filter((_, i) => i === strongest || i === lowWater || (scenes.length - 1 - i) % stride === 0);
}

function solveFinely(
  scenes: readonly Scene[],
  coarse: Mesh,
  inLevels: boolean,
): Omit<Truth, 'fields'> & { series: TrueField[] } {
  const { plan, warnings } = unwrap(planMesh(scenes[0], { variants: checkedAmong(scenes), inLevels }), PLACE);
  const mesh = { ...plan, dxM: Math.min(plan.dxM, coarse.dxM / 2), dzM: Math.min(plan.dzM, coarse.dzM / 2) };
  let solver: ReturnType<typeof solverFor>;
  const series = scenes.map((scene, step) => {
    // A solver can be given another first profile, but no other tide and no other air further on.
    if (scene.profilesAlongPath?.length || scene.source.heightM !== scenes[step - 1]?.source.heightM)
      solver = solverFor(scene, mesh);
    return { frequencyHz: scene.source.frequencyHz, field: unwrap(solver.field(scene.profile), PLACE) };
  });
  return { series, mesh, warnings };
}

/** Solved to a tenth of the inversion's tolerance and on at most half its steps, so that it never finds its own errors in the data. */
export function truthOf(world: World, inversionMesh: Mesh, inLevels = false): Truth {
  const { scenario, history } = world;
  const ofField = scenario.terrain ? TOLERANCE.terrain : TOLERANCE.flat;
  const tolerance = Math.min(inLevels ? TOLERANCE.levels : ofField, (scenario.tolerance ?? 1) / 10);
  const solved = [scenario.source.frequencyHz, ...(scenario.otherFrequenciesHz ?? [])].map((frequencyHz) =>
    solveFinely(
      history.map((_, step) => ({ ...sceneAt(world, step, frequencyHz), mesh: undefined, tolerance })),
      inversionMesh,
      inLevels,
    ),
  );
  return {
    fields: history.map((_, step) => solved.map(({ series }) => series[step])),
    mesh: solved[0].mesh,
    warnings: solved.flatMap(({ warnings }) => warnings.map((warning) => `In ${PLACE}: ${warning}`)),
  };
}
