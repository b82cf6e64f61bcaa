/** Reading a march at every cell of a grid. */
import * as E from 'fp-ts/lib/Either.js';
import { absorbed, interpolatedAt } from './discrete/probe.js';
import type { Station } from './discrete/route.js';
import { traverse } from './discrete/traverse.js';
import type { Outcome } from './failure.js';
import { MECHANISMS, surroundingsOf, totalLossOf } from './loss/total.js';
import type { Course } from './mesh/plan.js';
import { lossOf } from './physics.js';
import type { Receiver, Scene } from './scene.js';
import { createSolver, type Walk } from './solver.js';

export interface CoverageGrid {
  readonly rangesM: readonly number[];
  /** Above the ground at the source. */
  readonly heightsM: readonly number[];
}

/** Cell (r, h) is at index r · heightsM.length + h. It is NaN under the ground, and at too steep an elevation. */
export interface CoverageMaps {
  readonly totalLossDb: Float64Array;
  readonly lossDb: Float64Array;
  readonly propagationFactorDb: Float64Array;
  /** Also NaN where the source is in sight. */
  readonly troposcatterLossDb: Float64Array;
  readonly gasLossDb: Float64Array;
  /** Its place in `MECHANISMS`. */
  readonly mechanism: Float64Array;
  /** With a budget, and with a threshold too. */
  readonly powerDbm?: Float64Array;
  readonly marginDb?: Float64Array;
}

/** The cells of one range that get a value, each with its place among the heights. */
export type Column = (rangeM: number) => (Receiver & { readonly index: number })[];

/** The scene needs a receiver at each range that has a cell. */
export function fillMaps(
  scene: Scene,
  course: Course,
  { rangesM, heightsM }: CoverageGrid,
  column: Column,
): Outcome<CoverageMaps> {
  const blank = (): Float64Array => new Float64Array(rangesM.length * heightsM.length).fill(NaN);
  const maps: CoverageMaps = {
    totalLossDb: blank(),
    lossDb: blank(),
    propagationFactorDb: blank(),
    troposcatterLossDb: blank(),
    gasLossDb: blank(),
    mechanism: blank(),
    ...(scene.budgetDbm !== undefined && { powerDbm: blank() }),
    ...(scene.thresholdDbm !== undefined && { marginDb: blank() }),
  };
  const surroundingsAt = surroundingsOf(scene);

  const walk: Walk = ({ problem, stagesOf, rowsAt }, field, leg) => {
    const stages = stagesOf(field);
    let done = 0;
    rangesM.forEach((rangeM, r) => {
      const cells = rangeM > leg.fromM && rangeM <= leg.toM ? column(rangeM) : [];
      if (cells.length === 0) return;
      const station = problem.stations.get(rangeM) as Station;
      traverse(problem, done, station.steps, stages);
      done = station.steps;
      const [parts, mirror, around] = [
        rowsAt(field).values,
        problem.mirrorAt(station),
        surroundingsAt(rangeM),
      ];
      const size = absorbed(scene, rangeM);
      for (const { heightM, index } of cells) {
        const { re, im } = interpolatedAt(parts, (station.blockedM + heightM) / problem.grid.dzM, mirror);
        const { lossDb, propagationFactorDb } = lossOf(scene.source, rangeM, {
          re: size * re,
          im: size * im,
        });
        const total = totalLossOf(scene, around(heightM), lossDb);
        const at = r * heightsM.length + index;
        maps.totalLossDb[at] = total.totalLossDb;
        maps.lossDb[at] = lossDb;
        maps.propagationFactorDb[at] = propagationFactorDb;
        maps.troposcatterLossDb[at] = total.troposcatterLossDb ?? NaN;
        maps.gasLossDb[at] = total.gasLossDb;
        maps.mechanism[at] = MECHANISMS.indexOf(total.mechanism);
        if (maps.powerDbm) maps.powerDbm[at] = total.powerDbm ?? NaN;
        if (maps.marginDb) maps.marginDb[at] = total.marginDb ?? NaN;
      }
    });
    traverse(problem, done, problem.steps.length, stages);
  };
  return E.map(() => maps)(createSolver().march(scene, course, walk));
}
