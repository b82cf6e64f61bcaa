import type { Complex } from 'ductwave/algebra';
import type { Profile } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { rowCount } from './discrete/grid.js';
import { ifFinite, type Outcome } from './failure.js';
import { rangeBands } from './mesh/bands.js';
import { completeGivenMesh, errorOfGiven, hasGivenMesh, taskOf } from './mesh/choose.js';
import { withinLimits } from './mesh/limits.js';
import type { MeshPlan } from './mesh/plan.js';
import { affordableSlope, type CheckedTrial, refine } from './mesh/refine.js';
import { type Loss, lossOf } from './physics.js';
import type { Mesh, Receiver, Scene, Source } from './scene.js';
import { type Solver, solverFor } from './solver.js';
import { checkScene } from './validate.js';
import { sceneWarnings, shadowWarnings, toleranceWarnings } from './warnings.js';

/** Solvers are kept for reuse up to about this many rows, some 35 MB. */
const KEPT_ROWS = 50_000;

/** The field u at a receiver, where the whole wave is exp(ikx)·u. */
export type Sample = Receiver & Complex & Loss;

export interface Simulation {
  /** In the order of the scene's receivers. */
  readonly samples: readonly Sample[];
  /** That of the farthest receivers: much nearer ones may have had their own. */
  readonly mesh: Mesh;
  readonly warnings: readonly string[];
}

interface Solved {
  readonly plan: MeshPlan;
  readonly field: readonly Complex[];
  readonly error?: number;
}

export const sampleOf = (source: Source, { rangeM, heightM }: Receiver, { re, im }: Complex): Sample => ({
  rangeM,
  heightM,
  re,
  im,
  ...lossOf(source, rangeM, { re, im }),
});

function onChosenMesh(scene: Scene): Outcome<Solved> {
  const solveBand = (receivers: Scene['receivers']): Outcome<CheckedTrial> => {
    const task = taskOf({ ...scene, receivers });
    return refine(task, affordableSlope(task));
  };
  const bands = rangeBands(scene);
  return pipe(
    bands,
    E.traverseArray(solveBand),
    E.map((trials) => {
      const found = new Map(
        bands.flatMap((band, b) => band.map((receiver, i) => [receiver, trials[b].fields[0][i]] as const)),
      );
      const errors = trials.map(({ error }) => error);
      return {
        plan: trials[trials.length - 1].plan,
        field: scene.receivers.map((receiver) => found.get(receiver) as Complex),
        error: errors.every((error) => error !== undefined) ? Math.max(...errors) : undefined,
      };
    }),
  );
}

/** Profiles that lead to the same plan share its solver, and the check of its error on the first of them. */
function onGivenMesh(): (scene: Scene) => Outcome<Solved> {
  const errors = new Map<string, number | undefined>();
  const solvers = new Map<string, Solver>();
  return (scene) => {
    const task = taskOf(scene);
    return pipe(
      withinLimits(scene, completeGivenMesh(task).plan),
      E.flatMap((plan) => {
        const key = JSON.stringify(plan);
        if (!solvers.has(key) && solvers.size * Math.max(1000, rowCount(plan)) >= KEPT_ROWS) solvers.clear();
        const solver = solvers.get(key) ?? solverFor(scene, plan);
        solvers.set(key, solver);
        return E.flatMap(solver.field(scene.profile), (field) => {
          if (!errors.has(key)) errors.set(key, errorOfGiven(task, { plan, fields: [field] }));
          return ifFinite({ plan, field, error: errors.get(key) }, field);
        });
      }),
    );
  };
}

/** Simulates the scene under one profile after another. On a given mesh each costs little more than one march. */
export function simulator(base: Scene): (profile: Profile) => Outcome<Simulation> {
  const isGiven = hasGivenMesh(base);
  const solve = isGiven ? onGivenMesh() : onChosenMesh;
  return (profile) => {
    const scene = { ...base, profile };
    return pipe(
      checkScene(scene),
      E.flatMap(() => solve(scene)),
      E.map(({ plan, field, error }) => ({
        samples: scene.receivers.map((receiver, i) => sampleOf(scene.source, receiver, field[i])),
        mesh: { dxM: plan.dxM, dzM: plan.dzM, topM: plan.topM, pade: plan.pade },
        warnings: [
          ...sceneWarnings(scene, plan),
          ...toleranceWarnings(isGiven, taskOf(scene).tolerance, error),
          ...shadowWarnings(scene, field),
        ],
      })),
    );
  };
}

/** The field and the path loss at the receivers. */
export const simulate = (scene: Scene): Outcome<Simulation> => simulator(scene)(scene.profile);
