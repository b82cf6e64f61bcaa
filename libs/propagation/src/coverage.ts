import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { groundAlong } from './discrete/surface.js';
import { fail, type Outcome } from './failure.js';
import { scatterFactor, surroundingsOfEach } from './loss/total.js';
import { type Column, type CoverageGrid, type CoverageMaps, fillMaps } from './maps.js';
import { hasGivenMesh, onGivenMesh } from './mesh/choose.js';
import { FIRST_WORK, onBestCourse } from './mesh/course.js';
import { cheapestLayout, wholeLayout } from './mesh/legs.js';
import { withinLimits } from './mesh/limits.js';
import { sinOfSlope, STEEPEST_SIN } from './mesh/rays.js';
import { firstAccuracy, plannerOf } from './mesh/refine.js';
import { taskOf } from './mesh/task.js';
import { RAD_PER_DEG } from './physics.js';
import type { Scene } from './scene.js';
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
/** The top of a rough map is blank for `blankShare` of the way. Its `work` takes some 30 ms, and `mostWork` half a second. */
const ROUGH = { tolerance: 0.2, floor: 3e-2, blankShare: 0.3, steepestSlope: 0.25, work: 2e6, mostWork: 3e7 };

export interface Coverage extends CoverageGrid, CoverageMaps {
  /** The ground's height at each range. */
  readonly groundM: readonly number[];
  readonly warnings: readonly string[];
}

function columnsWithin(scene: Scene, { heightsM }: CoverageGrid, slope: number, isWhole = false): Column {
  const groundAt = groundAlong(scene.terrain);
  return (rangeM) => {
    const groundM = groundAt(rangeM);
    const ceilingM = isWhole ? Infinity : slope * rangeM - scene.source.heightM;
    const cells: ReturnType<Column> = [];
    heightsM.forEach((z, index) => {
      if (z >= groundM && z <= ceilingM) cells.push({ rangeM, heightM: z - groundM, index });
    });
    return cells;
  };
}

const spread = <A>(all: readonly A[], count: number): A[] =>
  all.length <= count
    ? [...all]
    : Array.from({ length: count }, (_, i) => all[Math.round((i * (all.length - 1)) / (count - 1))]);

/** A sample of the cells, to check the mesh on; and after them the highest at each range, which it must also hold. */
function cellsOf(
  rangesM: readonly number[],
  column: Column,
): { judged: Scene['receivers']; tops: Scene['receivers'] } {
  const tops = rangesM.flatMap((x) => column(x).slice(-1));
  const highest = tops.reduce((a, b) => (b.heightM > a.heightM ? b : a));
  const sampledM = new Set([...spread(tops, CHECKED_RANGES), highest].map(({ rangeM }) => rangeM));
  return { judged: [...sampledM].flatMap((x) => spread(column(x), CHECKED_HEIGHTS)), tops };
}

/** The steep waves of a wide cone are judged over level ground: rough ground is dear at any angle. */
function isAffordable(
  { terrain: _, ...scene }: Scene,
  tolerance: number,
  { rangesM }: CoverageGrid,
  column: Column,
): boolean {
  const task = {
    ...taskOf({ ...scene, receivers: cellsOf(rangesM, column).tops }),
    tolerance,
    mayLowerOrder: true,
  };
  return cheapestLayout(task, firstAccuracy(task), Infinity).work <= FIRST_WORK.usual;
}

interface Cone {
  readonly slope: number;
  readonly column: Column;
}

/** The cones that hold a cell, widest first, once the scene and the grid are known to be sound. */
function conesOf(
  scene: Scene,
  grid: CoverageGrid,
  slopes: readonly number[],
  reachSin = (): number => 1,
): Outcome<Cone[]> {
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
  return E.flatMap(checkScene({ ...scene, receivers: [{ rangeM: rangesM[0], heightM: 0 }] }), () => {
    const cones = slopes
      .map((slope) => ({
        slope,
        column: columnsWithin(scene, grid, slope, reachSin() <= Math.min(STEEPEST_SIN, sinOfSlope(slope))),
      }))
      .filter(({ column }) => rangesM.some((x) => column(x).length > 0));
    return cones.length > 0
      ? E.right(cones)
      : fail(
          'bad-scene',
          'No cell of the coverage grid is above the ground and under 45°: raise or lengthen the grid.',
        );
  });
}

function mapWithin(given: Scene, grid: CoverageGrid, cones: readonly Cone[]): Outcome<Coverage> {
  const tolerance = Math.max(given.tolerance ?? 0, MAP_TOLERANCE);
  const { slope, column } =
    cones.find((cone) => isAffordable(given, tolerance, grid, cone.column)) ?? cones[cones.length - 1];
  const groundM = grid.rangesM.map(groundAlong(given.terrain));
  const isCut = grid.rangesM.some(
    (x, r) => column(x).length < grid.heightsM.filter((z) => z >= groundM[r]).length,
  );
  const cut = isCut
    ? [
        `Cells over ${(Math.atan(slope) / RAD_PER_DEG).toFixed(0)}° above the antenna's image in the ground are left blank.`,
      ]
    : [];
  const { judged, tops } = cellsOf(grid.rangesM, column);
  const scene = { ...given, receivers: [...judged, ...tops] };
  const task = { ...taskOf(scene), tolerance, judged: judged.length };
  const scatter = surroundingsOfEach({ ...scene, receivers: judged }).map((around, i) =>
    scatterFactor(scene, judged[i].rangeM, around),
  );

  return pipe(
    hasGivenMesh(scene) ? onGivenMesh(task) : onBestCourse(task, [...scatter, ...tops.map(() => 0)]),
    E.bind('maps', ({ course, coarser = course }) => fillMaps(scene, coarser, grid, column)),
    E.map(({ course, check, maps }) => ({
      rangesM: grid.rangesM,
      heightsM: grid.heightsM,
      groundM,
      ...maps,
      warnings: [
        ...pathWarnings(scene, course),
        ...toleranceWarnings(hasGivenMesh(scene), tolerance, check?.totalError),
        ...cut,
      ],
    })),
  );
}

/** The losses over a range-height grid. The scene's receivers play no part. */
export function coverage(scene: Scene, grid: CoverageGrid): Outcome<Coverage> {
  return E.flatMap(
    conesOf(scene, grid, CONE_SLOPES, () => beamReachSin(scene.source, MAP_TOLERANCE / 10)),
    (cones) => mapWithin(scene, grid, cones),
  );
}

/** A first look at a map, to draw while `coverage` runs: one march on a loose mesh, which nothing checks. */
export function roughCoverage({ mesh: _, ...given }: Scene, grid: CoverageGrid): Outcome<Coverage> {
  const riseM = (grid.heightsM.at(-1) ?? 0) + given.source.heightM;
  const slope = Math.min(ROUGH.steepestSlope, riseM / (ROUGH.blankShare * (grid.rangesM.at(-1) ?? 0)));
  return E.flatMap(conesOf(given, grid, [slope]), ([{ column }]) => {
    const scene = { ...given, receivers: grid.rangesM.flatMap((x) => column(x).slice(-1)) };
    const task = { ...taskOf(scene), tolerance: ROUGH.tolerance, mayLowerOrder: true };
    const accuracy = { relative: ROUGH.tolerance, floor: ROUGH.floor };
    const { legs, work } = wholeLayout(task, accuracy, ROUGH.work);
    if (work > ROUGH.mostWork) return fail('mesh-too-large', 'This path is too costly for a first look.');
    const course = plannerOf(task, legs)(accuracy);
    return pipe(
      withinLimits(scene, course),
      E.flatMap(() => fillMaps(scene, course, grid, column)),
      E.map((maps) => ({
        ...grid,
        groundM: grid.rangesM.map(groundAlong(given.terrain)),
        ...maps,
        warnings: [],
      })),
    );
  });
}
