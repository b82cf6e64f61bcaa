import { createPropagator, type MeshPlan, type Scene } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Problem } from '../problem/problem.js';
import { fromPropagation } from '../failure.js';
import { groundHeightM } from '../blocks/air/nodes.js';
import type { Path } from '../problem/paths.js';
import { evenlySpaced } from '../support/sequences.js';
import type { Result } from '../failure.js';

const STEPS = 4;
const MOST_ROWS = 1200;
const PADE = [2, 3] as const;

/** Every receiver and every corner of the terrain is moved to the end of one of a few steps. */
function shortened(scene: Scene, plan: MeshPlan, rows: number): { scene: Scene; plan: MeshPlan } {
  const endM = scene.receivers.reduce((end, { rangeM }) => Math.max(end, rangeM), 0);
  const rangesM = evenlySpaced(0, endM, STEPS);
  return {
    scene: {
      ...scene,
      receivers: scene.receivers.map((receiver) => ({
        ...receiver,
        rangeM: rangesM.find((rangeM) => rangeM >= receiver.rangeM) ?? endM,
      })),
      terrain: scene.terrain && { rangesM, heightsM: rangesM.map((rangeM) => groundHeightM(scene, rangeM)) },
    },
    plan: { ...plan, dxM: endM / STEPS, dzM: Math.max(plan.dzM, plan.topM / rows), pade: PADE },
  };
}

/** The same problem on a mesh small enough for interpreted numbers. Its field is inaccurate; its code is the same. */
export function miniatureOf(problem: Problem): Result<Problem> {
  const rows = Math.ceil(MOST_ROWS / Math.sqrt(problem.paths.length));
  return pipe(
    problem.paths,
    E.traverseArray((path: Path) => {
      const { scene, plan } = shortened(path.scene, path.plan, rows);
      return pipe(
        fromPropagation(createPropagator(scene, plan, problem.heightsM, problem.stationsM)),
        E.map((propagator) => ({ ...path, scene, plan, propagator })),
      );
    }),
    E.map((paths) => ({ ...problem, paths, model: problem.modelOn(paths) })),
  );
}
