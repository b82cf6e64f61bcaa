// A fixed link says too little at one time for a Gaussian: its level is met by several ducts, and along curved ridges.
// So the family's few parameters are laid out in cells. Each cell has a weight, and a Gaussian over the other unknowns.
import type { Matrix, Vector } from '#internal/optimize';
import type { Gaussian } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { perOwner } from '../support/cache.js';
import { indices } from '../support/sequences.js';

export interface Axis {
  readonly centres: Vector;
  readonly width: number;
  /** Between the numbers of neighbouring cells. */
  readonly stride: number;
}

export interface Grid {
  readonly problem: Problem;
  /** One for each of the family's parameters, which are the first unknowns. */
  readonly axes: readonly Axis[];
  /** Those parameters in each cell. */
  readonly points: Matrix;
  /** How many other unknowns there are. */
  readonly site: number;
  /** How many numbers a cell holds. */
  readonly size: number;
}

/** For each cell in turn: its weight, the other unknowns' means, and their covariance by rows. */
export type Cells = Float64Array;

function countsOf({
  scenario,
  instruments,
  profiles,
  unknowns,
  stationsM,
  paths,
  tuning,
}: Problem): Vector | undefined {
  const { mostChannels, mostSiteUnknowns, cells } = tuning.grid;
  const isLink =
    (instruments.levels === 'absolute' || instruments.levels === 'relative') &&
    !(scenario.receiversMove || instruments.weather || stationsM) &&
    scenario.receivers.length * paths.length <= mostChannels &&
    unknowns.length - profiles.parameters.length <= mostSiteUnknowns;
  const { type } = profiles;
  if (!isLink) return undefined;
  if (type === 'evaporation' || type === 'surface') return Object.values(cells[type]);
  return type === 'surface-based' || type === 'elevated' ? Object.values(cells.raised) : undefined;
}

/** Absent unless the problem is a fixed link's, with a named duct. */
export const gridOf = perOwner((problem: Problem): Grid | undefined => {
  const counts = countsOf(problem);
  if (!counts) return undefined;
  let total = 1;
  const axes = counts.map((count, i): Axis => {
    const { min, max } = problem.unknowns[i];
    const [width, stride] = [(max - min) / count, total];
    total *= count;
    return { centres: indices(count).map((at) => min + (at + 0.5) * width), width, stride };
  });
  const points = indices(total).map((cell) => axes.map((axis) => axis.centres[placeOn(axis, cell)]));
  const site = problem.unknowns.length - axes.length;
  return { problem, axes, points, site, size: 1 + site + site ** 2 };
});

export const placeOn = ({ centres, stride }: Axis, cell: number): number =>
  Math.floor(cell / stride) % centres.length;

export const weightsOf = ({ points, size }: Grid, cells: Cells): Float64Array =>
  Float64Array.from(points, (_, cell) => cells[cell * size]);

/** A bell over an axis whose weights sum to 1. It is never so narrow that it falls between the cells. */
export function bellOn(
  { centres, width }: Axis,
  mean: number,
  sigma: number,
  leastCells: number,
): Float64Array {
  const last = centres.length - 1;
  const middle = Math.min(last, Math.max(0, (mean - centres[0]) / width));
  const spread = Math.max(sigma / width, leastCells);
  const [bell, reach] = [new Float64Array(centres.length), 5 * spread + 1];
  let sum = 0;
  for (let i = Math.max(0, Math.ceil(middle - reach)); i <= Math.min(last, middle + reach); i++)
    sum += bell[i] = Math.exp(-0.5 * ((i - middle) / spread) ** 2);
  for (let i = 0; i <= last; i++) bell[i] /= sum;
  return bell;
}

/** Each parameter as independent of the others and of the site. A little is left everywhere, in case the belief is wrong. */
export function cellsOf({ problem, axes, points, site, size }: Grid, { mean, covariance }: Gaussian): Cells {
  const { leastStep, steps } = problem.tuning.grid;
  const bells = axes.map((axis, i) => bellOn(axis, mean[i], Math.sqrt(covariance[i][i]), leastStep));
  const ofSite = [mean, ...covariance.slice(axes.length)].flatMap((row) => row.slice(axes.length));
  const cells = new Float64Array(points.length * size);
  points.forEach((_, cell) => {
    const weight = axes.reduce((product, axis, i) => product * bells[i][placeOn(axis, cell)], 1);
    cells[cell * size] = (1 - steps.jump) * weight + steps.jump / points.length;
    if (site > 0) cells.set(ofSite, cell * size + 1);
  });
  return cells;
}
