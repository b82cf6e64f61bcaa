import { INDEX_PER_M_UNIT, wavenumberPerM } from '../physics.js';
import { remembering } from '../remember.js';
import type { Scene } from '../scene.js';
import { createSolver, type Solver } from '../solver.js';
import type { Brief } from './design.js';
import { occupiedHeightM } from './limits.js';
import { type Accuracy, greatestNeeds, mapNeeds, type Needs } from './needs.js';
import type { Leg } from './plan.js';
import { surveyor } from './survey.js';

const DEFAULT_TOLERANCE = 1e-3;
/** The model of the terrain is itself no better than this. */
const TERRAIN_TOLERANCE = 2e-2;

/** Scenes that are to share their meshes. The first gives the frequency, the terrain and what is fixed of the mesh. */
export interface Task {
  readonly scenes: readonly Scene[];
  /** One for each scene. */
  readonly solvers: readonly Solver[];
  readonly tolerance: number;
  /** Whether a complex factor common to all receivers counts as no error. */
  readonly upToGain: boolean;
  readonly inLevels?: boolean;
  /** At each receiver, the propagation factor of the scatter. With it, only the error of the total counts. */
  readonly scatter?: readonly number[];
  readonly faintestEcho?: number;
  /** How many of the first receivers are judged; all by default. The rest only shape the mesh. */
  readonly judged?: number;
  readonly mayLowerOrder: boolean;
  readonly needsAt: (accuracy: Accuracy) => (leg: Leg) => Needs;
}

export const toleranceOf = ({ tolerance, terrain }: Scene): number =>
  tolerance ?? (terrain ? TERRAIN_TOLERANCE : DEFAULT_TOLERANCE);

/** Scenes that differ only in their first profile share a solver, and so its set-ups. */
function solversFor(scenes: readonly Scene[]): Solver[] {
  if (scenes.length === 1) return [createSolver()];
  const solverOf = remembering(scenes.length, (_: Omit<Scene, 'profile'>) => createSolver());
  return scenes.map(({ profile: _, ...rest }) => solverOf(rest));
}

export function taskOf(scene: Scene, variants: readonly Scene[] = []): Task {
  const scenes = [scene, ...variants];
  const surveyors = scenes.map(surveyor);
  return {
    scenes,
    solvers: solversFor(scenes),
    tolerance: toleranceOf(scene),
    upToGain: false,
    mayLowerOrder: false,
    needsAt: (accuracy) => {
      const surveys = surveyors.map((at) => at(accuracy));
      return (leg) => greatestNeeds(surveys.map((survey) => survey(leg)));
    },
  };
}

/** What the design of each leg starts from. */
export function briefsAt(
  { scenes, needsAt, mayLowerOrder, faintestEcho }: Task,
  accuracy: Accuracy,
): (leg: Leg) => Brief {
  const needsOf = needsAt({ ...accuracy, faintestEcho });
  return (leg) => ({
    scene: scenes[0],
    leg,
    needs: needsOf(leg),
    accuracy,
    occupiedM: Math.max(...scenes.map((scene) => occupiedHeightM(scene, leg))),
    mayLowerOrder,
  });
}

/** Rounded up, so that like profiles share a plan and its set-up. `stepM` is about the range step that it will have. */
export function coarsened(needs: Needs, { source }: Scene, stepM: number, perOctave: number): Needs {
  const quantumM = 1.6 / (perOctave * wavenumberPerM(source) * stepM * INDEX_PER_M_UNIT) || 1;
  return mapNeeds(needs, (value, key) => {
    if (key === 'stops' || key === 'blockedShare') return value;
    if (key === 'highestM' || key === 'negatedLowestM') return quantumM * Math.ceil(value / quantumM);
    return 2 ** (Math.ceil(perOctave * Math.log2(value)) / perOctave);
  });
}
