import type { Profile } from 'ductwave/atmosphere';
import type { Scenario } from 'ductwave/inversion';
import { planMesh, simulator, type Mesh, type Scene } from 'ductwave/propagation';
import { unwrap } from '../io/errors.js';
import type { TrueField } from './readings.js';

/** A tenth of the finest tolerance that an inversion chooses for itself. */
const TOLERANCE = { flat: 1e-4, terrain: 2e-3 };
/** The mesh is planned on this many of the profiles. Solving the rest warns of any that it does not serve. */
const PLANNED_PROFILES = 16;
const PLACE = 'the true field';

export interface Truth {
  /** For each time step, one field for each frequency. */
  readonly fields: readonly (readonly TrueField[])[];
  /** At the source's frequency and the first step. Only its top changes with the profile. */
  readonly mesh: Mesh;
  readonly warnings: readonly string[];
}

/** A tenth of the inversion's tolerance and at most half its steps, so that it never meets its own errors in the data. */
function finerScene(
  scenario: Scenario,
  frequencyHz: number,
  profiles: readonly Profile[],
  coarse: Mesh,
): Scene {
  const tolerance = Math.min(
    scenario.terrain ? TOLERANCE.terrain : TOLERANCE.flat,
    (scenario.tolerance ?? 1) / 10,
  );
  const scene = { ...scenario, source: { ...scenario.source, frequencyHz }, mesh: undefined, tolerance };
  const stride = Math.ceil(profiles.length / PLANNED_PROFILES);
  const variants = profiles.filter((_, i) => i % stride === 0).map((profile) => ({ ...scene, profile }));
  const { plan } = unwrap(planMesh(scene, { variants }), PLACE);
  return {
    ...scene,
    mesh: { dxM: Math.min(plan.dxM, coarse.dxM / 2), dzM: Math.min(plan.dzM, coarse.dzM / 2) },
  };
}

export function truthOf(scenario: Scenario, profiles: readonly Profile[], inversionMesh: Mesh): Truth {
  const frequenciesHz = [scenario.source.frequencyHz, ...(scenario.otherFrequenciesHz ?? [])];
  const solved = frequenciesHz.map((frequencyHz) => {
    const solve = simulator(finerScene(scenario, frequencyHz, profiles, inversionMesh));
    return profiles.map((profile) => unwrap(solve(profile), PLACE));
  });
  return {
    fields: profiles.map((_, step) =>
      frequenciesHz.map((frequencyHz, i) => ({ frequencyHz, field: solved[i][step].samples })),
    ),
    mesh: solved[0][0].mesh,
    warnings: solved.flat().flatMap(({ warnings }) => warnings.map((warning) => `In ${PLACE}: ${warning}`)),
  };
}
