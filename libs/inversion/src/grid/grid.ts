// A fixed link says too little at one time for a Gaussian: its level is met by several ducts, and along curved ridges.
// So the family's few parameters are laid out in cells. Each cell has a weight, and a Gaussian over the other unknowns.
import { scale, type Matrix, type Vector } from '#internal/optimize';
import type { Gaussian } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { perOwner } from '../support/cache.js';
import { indices, total } from '../support/sequences.js';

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
  const product = (values: Vector): number => values.reduce((a, b) => a * b, 1);
  const axes = counts.map((count, i): Axis => {
    const { min, max } = problem.unknowns[i];
    const width = (max - min) / count;
    return {
      centres: indices(count).map((at) => min + (at + 0.5) * width),
      width,
      stride: product(counts.slice(i + 1)),
    };
  });
  const points = indices(product(counts)).map((cell) =>
    axes.map((axis) => axis.centres[placeOn(axis, cell)]),
  );
  const site = problem.unknowns.length - axes.length;
  return { problem, axes, points, site, size: 1 + site + site ** 2 };
});

export const placeOn = ({ centres, stride }: Axis, cell: number): number =>
  Math.floor(cell / stride) % centres.length;

export function weightsOf({ points, size }: Grid, cells: Cells): Float64Array {
  const weights = new Float64Array(points.length);
  for (let cell = 0; cell < weights.length; cell++) weights[cell] = cells[cell * size];
  return weights;
}

/** Shares of an axis's places, from `first` on. They sum to 1. */
export interface Bell {
  readonly first: number;
  readonly shares: Vector;
}

const BELL_REACH_SIGMAS = 4;

/** It is never so narrow that it falls between the cells. */
export function bellOn({ centres, width }: Axis, mean: number, sigma: number, leastCells: number): Bell {
  const middle = Math.min(centres.length - 1, Math.max(0, (mean - centres[0]) / width));
  const spread = Math.max(sigma / width, leastCells);
  const reach = BELL_REACH_SIGMAS * spread + 0.5;
  const [first, last] = [
    Math.max(0, Math.ceil(middle - reach)),
    Math.min(centres.length - 1, middle + reach),
  ];
  // From one place to the next a Gaussian changes by a ratio, and that ratio by a constant one.
  const narrowing = Math.exp(-1 / spread ** 2);
  let ratio = narrowing ** (first - middle + 0.5);
  const shares = [1];
  for (let i = first + 1; i <= last; i++, ratio *= narrowing) shares.push(shares[shares.length - 1] * ratio);
  return { first, shares: scale(shares, 1 / total(shares)) };
}

/** Each parameter as independent of the others and of the site. A little is left everywhere, in case the belief is wrong. */
export function cellsOf({ problem, axes, points, site, size }: Grid, { mean, covariance }: Gaussian): Cells {
  const { leastStep, steps } = problem.tuning.grid;
  const bells = axes.map((axis, i) => bellOn(axis, mean[i], Math.sqrt(covariance[i][i]), leastStep));
  const ofSite = [mean, ...covariance.slice(axes.length)].flatMap((row) => row.slice(axes.length));
  const cells = new Float64Array(points.length * size);
  points.forEach((_, cell) => {
    const weight = axes.reduce(
      (product, axis, i) => product * (bells[i].shares[placeOn(axis, cell) - bells[i].first] ?? 0),
      1,
    );
    cells[cell * size] = (1 - steps.jump) * weight + steps.jump / points.length;
    if (site > 0) cells.set(ofSite, cell * size + 1);
  });
  return cells;
}
