import { findDucts, type Profile } from 'ductwave/atmosphere';
import type { Scenario } from 'ductwave/inversion';
import { planMesh, type Mesh, type Scene } from 'ductwave/propagation';
import { marchField, solverFor } from '#internal/propagation';
import { unwrap } from '../io/errors.js';
import type { TrueField } from './readings.js';

/** A tenth of the finest tolerance that an inversion chooses for itself. */
const TOLERANCE = { flat: 1e-4, terrain: 2e-3 };
/** Checking a profile costs many solves, so the mesh is checked on this many, evenly spread, and on the strongest duct. */
const CHECKED_PROFILES = 12;
const PLACE = 'the true field';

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
  const stride = Math.ceil(scenes.length / CHECKED_PROFILES);
  return scenes.filter((_, i) => i === strongest || (scenes.length - 1 - i) % stride === 0);
}

function solveFinely(
  scene: Scene,
  profiles: readonly Profile[],
  coarse: Mesh,
): Omit<Truth, 'fields'> & { series: TrueField[] } {
  const scenes = profiles.map((profile) => ({ ...scene, profile }));
  const { plan, warnings } = unwrap(planMesh(scenes[0], { variants: checkedAmong(scenes) }), PLACE);
  const mesh = { ...plan, dxM: Math.min(plan.dxM, coarse.dxM / 2), dzM: Math.min(plan.dzM, coarse.dzM / 2) };
  const marchThrough = solverFor(scene, mesh);
  const series = profiles.map((profile) => ({
    frequencyHz: scene.source.frequencyHz,
    field: marchField(marchThrough(profile)),
  }));
  return { series, mesh, warnings };
}

/** Solved to a tenth of the inversion's tolerance and on at most half its steps, so that it never finds its own errors in the data. */
export function truthOf(scenario: Scenario, profiles: readonly Profile[], inversionMesh: Mesh): Truth {
  const tolerance = Math.min(
    scenario.terrain ? TOLERANCE.terrain : TOLERANCE.flat,
    (scenario.tolerance ?? 1) / 10,
  );
  const solved = [scenario.source.frequencyHz, ...(scenario.otherFrequenciesHz ?? [])].map((frequencyHz) =>
    solveFinely(
      { ...scenario, source: { ...scenario.source, frequencyHz }, mesh: undefined, tolerance },
      profiles,
      inversionMesh,
    ),
  );
  return {
    fields: profiles.map((_, step) => solved.map(({ series }) => series[step])),
    mesh: solved[0].mesh,
    warnings: solved.flatMap(({ warnings }) => warnings.map((warning) => `In ${PLACE}: ${warning}`)),
  };
}
