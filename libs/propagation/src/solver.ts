/** Marching a scene along its course, leg after leg, with no derivatives. */
import { type Complex, real } from 'ductwave/algebra';
import type { Profile } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import { type March, marching } from './compiled/march.js';
import { stepperMaker, type StepperMaker } from './compiled/stepper.js';
import { launcher } from './conditions.js';
import { averagedProfile } from './discrete/air.js';
import { rowCount } from './discrete/grid.js';
import { falsePhaseAt } from './discrete/dispersion.js';
import { discretize, type Problem } from './discrete/problem.js';
import { traverse } from './discrete/traverse.js';
import type { Outcome } from './failure.js';
import { boundariesOf, roughnessM, sectionsOf } from './ground.js';
import { type Course, type MeshedLeg, type MeshPlan, singleLeg } from './mesh/plan.js';
import { followsLayers } from './mixing.js';
import type { Scene } from './scene.js';
import { type Arrival, handOver } from './source/handover.js';
import { trappingOf } from './trapping.js';

const NO_START = { firstRow: 0, values: [] };
/** Set-ups are kept for reuse up to about this many rows. */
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
  readonly launched: ReturnType<typeof launcher>;
}

function setUp(scene: Scene, leg: MeshedLeg): SetUp {
  const problem = discretize(scene, leg);
  return { problem, stepperOn: stepperMaker(problem, 2), launched: launcher(problem) };
}

/** `setUp` for a leg that is the whole path, which like scenes share. */
function sharedSetUps(): typeof setUp {
  const kept = new Map<string, SetUp>();
  let keptRows = 0;
  return (scene, leg) => {
    const [sections, isSmooth] = [sectionsOf(scene), roughnessM(scene) === 0];
    const key = JSON.stringify([leg.plan, isSmooth, sections.map(({ fromM }) => fromM)]);
    const found = kept.get(key);
    if (found) {
      const problem = { ...found.problem, scene, sections };
      return { ...found, problem, launched: isSmooth ? found.launched : launcher(problem) };
    }
    if (keptRows > KEPT_ROWS) {
      kept.clear();
      keptRows = 0;
    }
    const made = setUp(scene, leg);
    kept.set(key, made);
    keptRows += Math.max(LEAST_ROWS_KEPT, rowCount(leg.plan));
    return made;
  };
}

export function createSolver(): Solver {
  const shared = sharedSetUps();

  const march: Solver['march'] = (scene, course, walk) => {
    const trapping = trappingOf(scene);
    let arrival: Arrival | undefined;
    for (const [index, leg] of course.entries()) {
      const { problem, stepperOn, launched } = (course.length > 1 || followsLayers(scene) ? setUp : shared)(
        scene,
        leg,
      );
      const { start, boundaries } = arrival
        ? { start: NO_START, boundaries: boundariesOf(real, scene, problem.sections, { trapping }) }
        : launched({ trapping });
      const underfoot = boundaries[problem.steps[0].medium.groundSection];
      const handed =
        arrival &&
        leg.entry &&
        handOver(arrival, problem, leg.entry, underfoot, falsePhaseAt(scene, course[index - 1], leg));
      const inputs = {
        start,
        boundaries,
        air: [averagedProfile(problem.lattice, scene.profile), ...problem.laterAir],
      };
      const marched = marching(problem, stepperOn, inputs, (each) => {
        const field = each.newField(start);
        if (handed) each.rowsAt(field).values.set(handed);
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
