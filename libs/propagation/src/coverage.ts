import { real } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { March } from './compiled/march.js';
import { groundAlong } from './discrete/surface.js';
import { traverse } from './discrete/traverse.js';
import { fail, type Outcome } from './failure.js';
import { hasGivenMesh, planMesh, taskOf } from './mesh/choose.js';
import { withinLimits } from './mesh/limits.js';
import { sinOfSlope, STEEPEST_SIN } from './mesh/rays.js';
import { affordableSlope, firstWork, WORK_BUDGET } from './mesh/refine.js';
import { lossOf, RAD_PER_DEG } from './physics.js';
import type { Receiver, Scene } from './scene.js';
import { solverFor } from './solver.js';
import { beamReachSin } from './source/beam.js';
import { ascends, checkScene } from './validate.js';
import { pathWarnings, toleranceWarnings } from './warnings.js';

/** About a quarter of a decibel: finer than a map shows. */
const MAP_TOLERANCE = 3e-2;
const MAX_CELLS = 25e6;
const CHECKED_RANGES = 8;
const CHECKED_HEIGHTS = 16;
/** Elevations to stop at, as slopes, from the model's own limit down. */
const CONE_SLOPES = [1, 0.5, 0.25, 0.12, 0.06, 0.03];

export interface CoverageGrid {
  readonly rangesM: readonly number[];
  /** Above the ground at the source. */
  readonly heightsM: readonly number[];
}

/** Cell (r, h) is at index r · heightsM.length + h. It is NaN under the ground, and at too steep an elevation. */
export interface Coverage extends CoverageGrid {
  /** The ground's height at each range. */
  readonly groundM: readonly number[];
  readonly lossDb: Float64Array;
  readonly propagationFactorDb: Float64Array;
  readonly warnings: readonly string[];
}

/** The cells of one range that get a value, each with its place among the heights. */
type Column = (rangeM: number) => (Receiver & { readonly index: number })[];

function columnsWithin(scene: Scene, { heightsM }: CoverageGrid, slope: number): Column {
  const groundAt = groundAlong(scene.terrain);
  const isWhole = beamReachSin(scene.source, MAP_TOLERANCE / 10) <= Math.min(STEEPEST_SIN, sinOfSlope(slope));
  return (rangeM) => {
    const groundM = groundAt(rangeM);
    const ceilingM = isWhole ? Infinity : slope * rangeM - scene.source.heightM;
    return heightsM.flatMap((z, index) =>
      z >= groundM && z <= ceilingM ? [{ rangeM, heightM: z - groundM, index }] : [],
    );
  };
}

const spread = <A>(all: readonly A[], count: number): A[] =>
  all.length <= count
    ? [...all]
    : Array.from({ length: count }, (_, i) => all[Math.round((i * (all.length - 1)) / (count - 1))]);

/** A sample of the cells, to plan and check the mesh on. */
const sampleScene = (scene: Scene, rangesM: readonly number[], column: Column): Scene => ({
  ...scene,
  tolerance: Math.max(scene.tolerance ?? 0, MAP_TOLERANCE),
  receivers: spread(
    rangesM.filter((x) => column(x).length > 0),
    CHECKED_RANGES,
  ).flatMap((x) => spread(column(x), CHECKED_HEIGHTS)),
});

function isAffordable(scene: Scene): boolean {
  const task = taskOf(scene);
  return firstWork(task, affordableSlope(task)) <= WORK_BUDGET / 10;
}

function fill(
  march: March,
  { rangesM, heightsM }: CoverageGrid,
  column: Column,
): Pick<Coverage, 'lossDb' | 'propagationFactorDb'> {
  const { problem } = march;
  const [lossDb, propagationFactorDb] = [0, 1].map(() =>
    new Float64Array(rangesM.length * heightsM.length).fill(NaN),
  );
  const field = march.newField(march.inputs.start);
  const stages = march.stagesOf(field);
  let done = 0;
  rangesM.forEach((rangeM, r) => {
    for (const cell of column(rangeM)) {
      const probe = problem.locate(real, cell);
      traverse(problem, done, probe.steps, stages);
      done = probe.steps;
      const loss = lossOf(problem.scene.source, rangeM, march.read(field, probe));
      lossDb[r * heightsM.length + cell.index] = loss.lossDb;
      propagationFactorDb[r * heightsM.length + cell.index] = loss.propagationFactorDb;
    }
  });
  return { lossDb, propagationFactorDb };
}

function mapWithin(scene: Scene, grid: CoverageGrid): Outcome<Coverage> {
  const cones = CONE_SLOPES.map((slope) => ({ slope, column: columnsWithin(scene, grid, slope) })).filter(
    ({ column }) => grid.rangesM.some((x) => column(x).length > 0),
  );
  if (cones.length === 0)
    return fail(
      'bad-scene',
      'No cell of the coverage grid is above the ground and under 45°: raise or lengthen the grid.',
    );
  const { slope, column } =
    cones.find((cone) => isAffordable(sampleScene(scene, grid.rangesM, cone.column))) ??
    cones[cones.length - 1];
  const groundM = grid.rangesM.map(groundAlong(scene.terrain));
  const isCut = grid.rangesM.some(
    (x, r) => column(x).length < grid.heightsM.filter((z) => z >= groundM[r]).length,
  );
  const cut = isCut
    ? [
        `Cells over ${(Math.atan(slope) / RAD_PER_DEG).toFixed(0)}° above the antenna's image in the ground are left blank.`,
      ]
    : [];
  const tops = { ...scene, receivers: grid.rangesM.flatMap((x) => column(x).slice(-1)) };
  const sample = sampleScene(scene, grid.rangesM, column);
  const highest = tops.receivers.reduce((a, b) => (b.heightM > a.heightM ? b : a));

  return pipe(
    planMesh({
      ...sample,
      receivers: [...sample.receivers, ...spread(column(highest.rangeM), CHECKED_HEIGHTS)],
    }),
    E.tap(({ plan }) => withinLimits(tops, plan)),
    E.bind('maps', ({ plan }) =>
      solverFor(tops, plan).march(scene.profile, (march) => fill(march, grid, column)),
    ),
    E.map(({ plan, estimatedError, maps }) => ({
      rangesM: grid.rangesM,
      heightsM: grid.heightsM,
      groundM,
      ...maps,
      warnings: [
        ...pathWarnings(sample, plan),
        ...toleranceWarnings(hasGivenMesh(sample), taskOf(sample).tolerance, estimatedError),
        ...cut,
      ],
    })),
  );
}

/** Path loss and propagation factor over a range-height grid. The scene's receivers play no part. */
export function coverage(scene: Scene, grid: CoverageGrid): Outcome<Coverage> {
  const { rangesM, heightsM } = grid;
  if (!(rangesM[0] > 0 && heightsM.length > 0 && ascends(rangesM) && ascends(heightsM))) {
    return fail('bad-scene', 'A coverage grid needs ascending heights, and ascending ranges above 0.');
  }
  if (rangesM.length * heightsM.length > MAX_CELLS) {
    return fail(
      'mesh-too-large',
      `A coverage grid may have ${MAX_CELLS} cells at most: use fewer ranges or heights.`,
    );
  }
  return pipe(
    checkScene({ ...scene, receivers: [{ rangeM: rangesM[0], heightM: 0 }] }),
    E.flatMap(() => mapWithin(scene, grid)),
  );
}
