/** Marching a scene along its course, leg after leg, with no derivatives. */
import { type Complex, real } from 'ductwave/algebra';
import type { Profile } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import { type Inputs, type March, marching } from './compiled/march.js';
import { stepperMaker, type StepperMaker } from './compiled/stepper.js';
import { launch } from './conditions.js';
import { averagedProfile } from './discrete/air.js';
import { rowCount } from './discrete/grid.js';
import { discretize, type Problem } from './discrete/problem.js';
import { traverse } from './discrete/traverse.js';
import type { Outcome } from './failure.js';
import { boundariesOf, sectionsOf } from './ground.js';
import { landscapeIsLevel } from './mesh/relief.js';
import { type Course, type Fade, type MeshedLeg, type MeshPlan, singleLeg } from './mesh/plan.js';
import { followsLayers } from './mixing.js';
import type { Scene } from './scene.js';
import { type Arrival, handOver, type Lag } from './source/handover.js';
import { sumPlainWaves } from './source/plain-waves.js';
import { trappingOf } from './trapping.js';

/** Set-ups are kept for reuse up to about this many rows, some 35 MB. */
const KEPT_ROWS = 200_000;
const LEAST_ROWS_KEPT = 1000;

/** Takes the field, given by its address, through all the steps of one leg. */
export type Walk = (march: March, field: number, leg: MeshedLeg) => void;

/** The scenes given to one solver may differ only in their first profile, their weather and their waves. */
export interface Solver {
  readonly march: (scene: Scene, course: Course, walk: Walk) => Outcome<void>;
  /** At the receivers. */
  readonly field: (scene: Scene, course: Course) => Outcome<Complex[]>;
}

interface SetUp {
  readonly problem: Problem;
  readonly stepperOn: StepperMaker;
  /** Over a smooth path, where it does not depend on the air. */
  launched?: Omit<Inputs, 'air'>;
}

/** Over level ground each handover undoes the grids' error in phase, from the middle of one leg to that of the next. */
function lagsInto(
  scene: Scene,
  { problem }: Arrival,
  next: Problem,
  before: MeshedLeg,
  leg: MeshedLeg,
): Lag[] {
  if (!landscapeIsLevel(scene)) return [];
  return [
    { grid: problem.grid, lengthM: (before.toM - before.fromM) / (before.fromM > 0 ? 2 : 1) },
    { grid: next.grid, lengthM: (leg.toM - leg.fromM) / 2 },
  ];
}

export function createSolver(): Solver {
  const kept = new Map<string, SetUp>();
  let keptRows = 0;

  const setUp = (scene: Scene, leg: MeshedLeg, isWhole: boolean): SetUp => {
    const sections = sectionsOf(scene);
    const key = JSON.stringify([
      leg.plan,
      sections.map(({ fromM, grazingSin }) => [fromM, grazingSin !== undefined]),
    ]);
    const isKept = isWhole && !followsLayers(scene);
    const found = isKept ? kept.get(key) : undefined;
    if (found) return Object.assign(found, { problem: { ...found.problem, scene, sections } });
    const problem = discretize(scene, leg);
    const made = { problem, stepperOn: stepperMaker(problem, 2) };
    if (!isKept) return made;
    keptRows += Math.max(LEAST_ROWS_KEPT, rowCount(leg.plan));
    if (keptRows > KEPT_ROWS) [keptRows] = [0, kept.clear()];
    kept.set(key, made);
    return made;
  };

  const march: Solver['march'] = (scene, course, walk) => {
    const trapping = trappingOf(scene);
    let arrival: Arrival | undefined;
    for (const [index, leg] of course.entries()) {
      const set = setUp(scene, leg, course.length === 1);
      const { problem, stepperOn } = set;
      let launched: Omit<Inputs, 'air'>;
      if (arrival) {
        const boundaries = boundariesOf(real, scene, problem.sections, { trapping });
        const lags = lagsInto(scene, arrival, problem, course[index - 1], leg);
        const underfoot = boundaries[problem.steps[0].medium.groundSection];
        launched = { boundaries, start: handOver(arrival, problem, leg.entry as Fade, underfoot, lags) };
      } else {
        launched = set.launched ?? launch(real, problem, { trapping }, sumPlainWaves);
        if (trapping === undefined) set.launched = launched;
      }
      const inputs = { ...launched, air: averagedProfile(problem.lattice, scene.profile) };
      const marched = marching(problem, stepperOn, inputs, (each) => {
        const field = each.newField(inputs.start);
        walk(each, field, leg);
        return index + 1 < course.length ? { problem, parts: each.rowsAt(field).values.slice() } : undefined;
      });
      if (E.isLeft(marched)) return marched;
      arrival = marched.right.result;
    }
    return E.right(undefined);
  };

  const field: Solver['field'] = (scene, course) => {
    const readings = Array<Complex>(scene.receivers.length);
    const walk: Walk = ({ problem, stagesOf }, address) =>
      traverse(problem, 0, problem.steps.length, stagesOf(address, readings));
    return E.map(() => readings)(march(scene, course, walk));
  };
  return { march, field };
}

/** Sets a scene up on one mesh once, to find its field under any profile. */
export function solverFor(
  scene: Scene,
  plan: MeshPlan,
): { readonly field: (profile: Profile) => Outcome<Complex[]> } {
  const [solver, course] = [createSolver(), [singleLeg(scene, plan)]];
  return { field: (profile) => solver.field({ ...scene, profile }, course) };
}
