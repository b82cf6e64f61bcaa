import type { Complex } from 'ductwave/algebra';
import type { Profile } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Outcome } from './failure.js';
import {
  scatterFactor,
  type Surroundings,
  surroundingsOfEach,
  type TotalLoss,
  totalLossOf,
} from './loss/total.js';
import { lossWarnings } from './loss/warnings.js';
import { checkOfGiven, completeGivenMesh, hasGivenMesh } from './mesh/choose.js';
import { onBestCourse } from './mesh/course.js';
import type { Course } from './mesh/plan.js';
import { attempt, type CheckedTrial } from './mesh/refine.js';
import { type Task, taskOf, toleranceOf } from './mesh/task.js';
import { type Loss, lossOf } from './physics.js';
import type { Mesh, Receiver, Scene } from './scene.js';
import { createSolver } from './solver.js';
import { checkScene } from './validate.js';
import { accuracyWarnings, sceneWarnings } from './warnings.js';

/**
 * The field u at a receiver, where the whole wave is exp(ikx)·u, and the losses that follow from it.
 * `Loss` holds `lossDb` and `propagationFactorDb`.
 */
export type Sample = Receiver & TotalLoss & Complex & Loss;

export interface Simulation {
  /** In the order of the scene's receivers. */
  readonly samples: readonly Sample[];
  /** Where it changes along the path: the shortest steps, the highest top and the highest order. */
  readonly mesh: Mesh;
  readonly warnings: readonly string[];
}

/** What else may change from one profile of a series to the next. */
export type Moment = Pick<Scene, 'surfaceWeather' | 'waves'>;

const samplesIn = (
  scene: Scene,
  surroundings: readonly Surroundings[],
  field: readonly Complex[],
): Sample[] =>
  scene.receivers.map(({ rangeM, heightM }, i) => {
    const { re, im } = field[i];
    const loss = lossOf(scene.source, rangeM, { re, im });
    return { rangeM, heightM, ...totalLossOf(scene, surroundings[i], loss.lossDb), re, im, ...loss };
  });

/** What the receivers report of a field. */
export const samplesOf = (scene: Scene, field: readonly Complex[]): Sample[] =>
  samplesIn(scene, surroundingsOfEach(scene), field);

const envelopeOf = (course: Course): Mesh =>
  course
    .map(({ plan: { dxM, dzM, topM, pade } }): Mesh => ({ dxM, dzM, topM, pade }))
    .reduce((a, b) => ({
      dxM: Math.min(a.dxM, b.dxM),
      dzM: Math.min(a.dzM, b.dzM),
      topM: Math.max(a.topM, b.topM),
      pade: b.pade[1] > a.pade[1] ? b.pade : a.pade,
    }));

/** Profiles that lead to the same plan share the check of its error on the first of them. */
function onGivenMesh(): (task: Task) => Outcome<CheckedTrial> {
  const checks = new Map<string, CheckedTrial['check']>();
  return (task) => {
    const { accuracy, leg } = completeGivenMesh(task);
    const key = JSON.stringify(leg.plan);
    return pipe(
      attempt(task, accuracy, [leg]),
      E.map((trial) => {
        if (!checks.has(key)) checks.set(key, checkOfGiven(task, trial));
        return { ...trial, check: checks.get(key) };
      }),
    );
  };
}

/** The scene under another profile, at another time. */
export const sceneAt = (base: Scene, profile: Profile, { surfaceWeather, waves }: Moment = {}): Scene => ({
  ...base,
  profile,
  ...(surfaceWeather && { surfaceWeather }),
  ...(waves && { waves }),
});

/** @inline */
type Simulator = (profile: Profile, moment?: Moment) => Outcome<Simulation>;

/** Simulates the scene under one profile after another. Like profiles share their meshes' set-up. */
export const simulator = (base: Scene): Simulator => seriesSimulator(base, {});

export interface Rigour {
  /** In place of the default, for a scene that states none. */
  readonly tolerance?: number;
  /** Whether quick solves go unchecked. The caller must then check a sample of them. */
  readonly isTrusted?: boolean;
}

export function seriesSimulator(
  base: Scene,
  { tolerance = toleranceOf(base), isTrusted }: Rigour,
): Simulator {
  const [isGiven, solvers] = [hasGivenMesh(base), [createSolver()]];
  const solve: typeof onBestCourse = isGiven ? onGivenMesh() : onBestCourse;
  const simulated = (scene: Scene): Outcome<Simulation> => {
    const [task, surroundings] = [
      { ...taskOf(scene), solvers, tolerance: base.tolerance ?? tolerance },
      surroundingsOfEach(scene),
    ];
    const scatter = surroundings.map((around, i) => scatterFactor(scene, scene.receivers[i].rangeM, around));
    return pipe(
      solve(task, scatter, isTrusted),
      E.map(({ course, fields: [field], check }) => {
        const samples = samplesIn(scene, surroundings, field);
        // How the terrain was modelled does not matter to a field that is known to be negligible.
        const isScouted = check?.error === Infinity;
        return {
          samples,
          mesh: envelopeOf(course),
          warnings: [
            ...sceneWarnings(scene, isScouted ? [] : course),
            ...accuracyWarnings(scene, isGiven, task.tolerance, check, field),
            ...lossWarnings(scene, samples),
          ],
        };
      }),
    );
  };
  return (profile, moment) => {
    const scene = sceneAt(base, profile, moment);
    return E.flatMap(checkScene(scene), () => simulated(scene));
  };
}

/** The field and the path loss at the receivers. */
export const simulate = (scene: Scene): Outcome<Simulation> => simulator(scene)(scene.profile);
