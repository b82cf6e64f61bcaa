// Where a forecast is made: at the receivers, and over a map.
import { extname } from 'node:path';
import { limits } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import type { CoverageGrid, Receiver } from 'ductwave/propagation';
import { badInput } from '../../../common/src/errors.js';
import { warn } from '../io/terminal.js';
import { prepareCoverage } from '../simulate/coverage.js';
import type { ForecastOptions } from './options.js';

export interface Places {
  readonly receivers: readonly Receiver[];
  /** Where a map was asked for. */
  readonly grid?: CoverageGrid;
}

/** The grid's points, in place of receivers that move. A map's fine grid is thinned to what a table can hold. */
function pointsOfGrid(path: string, { ranges, heights }: ForecastOptions): Receiver[] {
  if (!ranges || !heights) {
    throw badInput(
      `${path}: its receivers come from the measurements, so there are none to forecast at. ` +
        'Give --ranges and --heights, such as --ranges 1000:60000:1000 --heights 5:50:5, or list receivers in the scenario.',
    );
  }
  if (ranges[0] <= 0 || heights[0] < 0)
    throw badInput('In place of receivers, --ranges must start above 0, and --heights at 0 or above.');
  const every = (values: readonly number[], stride: number): number[] =>
    values.filter((_, i) => i % stride === 0);
  let stride = 1;
  while (Math.ceil(ranges.length / stride) * Math.ceil(heights.length / stride) > limits.receivers) stride++;
  if (stride > 1)
    warn(
      `The grid has over ${limits.receivers} points, so the rows are for one in ${stride} of its ranges and heights. --coverage writes them all.`,
    );
  // The surface itself is in a null, where a loss says nothing.
  const aloftM = heights.length > 1 ? heights.filter((heightM) => heightM > 0) : heights;
  return every(ranges, stride).flatMap((rangeM) =>
    every(aloftM, stride).map((heightM) => ({ rangeM, heightM })),
  );
}

/** A map is made under every draw, so the usual one is coarser than simulate's. The last value stays. */
const halved = (values: readonly number[]): number[] =>
  values.filter((_, i) => (values.length - i) % 2 === 1);

export async function placesOf(path: string, scenario: Scenario, options: ForecastOptions): Promise<Places> {
  const { coverage, ranges, heights, report } = options;
  if (coverage !== undefined && extname(coverage).toLowerCase() !== '.csv')
    throw badInput(`--coverage ${coverage}: the name must end in .csv.`);
  const receivers = scenario.receiversMove ? pointsOfGrid(path, options) : scenario.receivers;
  if (scenario.receiversMove && !coverage && !report) return { receivers };
  const scene = { ...scenario, receivers };
  // The grid is held to the rules of simulate's, whose own map is not needed.
  if (!(await prepareCoverage(scene, { coverage: coverage ? [coverage] : [], ranges, heights, report })))
    return { receivers };
  const usual = (await import('ductwave/report')).coverageGrid(scene);
  return {
    receivers,
    grid: { rangesM: ranges ?? halved(usual.rangesM), heightsM: heights ?? halved(usual.heightsM) },
  };
}
