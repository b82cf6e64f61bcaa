import { extname } from 'node:path';
import { writeCoverage, writeCoverageNpy } from 'ductwave/formats';
import { coverage, type Coverage, type Scene } from 'ductwave/propagation';
import { badInput, unwrap } from '../../../common/src/errors.js';
import { writeAtomically } from '../io/output-file.js';
import { warn } from '../io/terminal.js';

export interface CoverageOptions {
  readonly coverage?: readonly string[];
  readonly ranges?: readonly number[];
  readonly heights?: readonly number[];
  readonly report?: string;
}

const MAX_CELLS = 4_000_000;

const WRITERS = new Map<string, (grid: Coverage) => string | Uint8Array>([
  ['.csv', writeCoverage],
  ['.npy', writeCoverageNpy],
]);

/** Checks the options at once, and returns the work: it writes the coverage files and gives the grid. */
export async function prepareCoverage(
  scene: Scene,
  options: CoverageOptions,
): Promise<(() => Coverage) | undefined> {
  const { coverage: paths = [], ranges, heights, report } = options;
  if (paths.length === 0 && !report) {
    if (ranges || heights)
      throw badInput('--ranges and --heights set the grid of --coverage or --report. Add one of those.');
    return undefined;
  }
  const files = paths.map((path) => {
    const write = WRITERS.get(extname(path).toLowerCase());
    if (!write) throw badInput(`--coverage ${path}: the name must end in .csv or .npy.`);
    return { path, write };
  });
  const { coverageGrid } = await import('ductwave/report');
  const usual = coverageGrid(scene);
  const grid = { rangesM: ranges ?? usual.rangesM, heightsM: heights ?? usual.heightsM };
  if (grid.rangesM[0] <= 0)
    throw badInput('--ranges must start above 0: path loss has no meaning at the antenna.');
  if (grid.rangesM.length * grid.heightsM.length > MAX_CELLS) {
    throw badInput(
      `The coverage grid has over ${MAX_CELLS} points. Take longer steps in --ranges or --heights.`,
    );
  }
  return () => {
    const result = unwrap(coverage(scene, grid), 'coverage');
    warn(...result.warnings);
    for (const { path, write } of files) writeAtomically(path, write(result));
    return result;
  };
}
