// The blocks' expectations, joined into one Gaussian over all the unknowns.
import { project, symmetricMatrix, type Matrix, type Vector } from '#internal/optimize';
import { retentionOf, type Component, type Expectation } from '../blocks/block.js';
import { valueOf, type Variances } from '../estimation/variance.js';
import type { Measurements } from '../measurements.js';
import type { PlacedBlock, Problem } from './problem.js';

export interface Gaussian {
  readonly mean: Vector;
  readonly covariance: Matrix;
}

export interface PlacedComponent extends Component {
  /** The first of the unknowns that its shape covers. */
  readonly first: number;
}

/** A Gaussian whose covariance is `known` plus each component's shape times its size. */
export interface Prior {
  readonly mean: Vector;
  readonly known: Matrix;
  readonly components: readonly PlacedComponent[];
  /** How much of each unknown's value at the step before is kept. */
  readonly retention: Vector;
}

function addAt(target: number[][], first: number, part: Matrix, factor: number): void {
  for (let i = 0; i < part.length; i++) {
    const [row, added] = [target[first + i], part[i]];
    for (let j = 0; j < added.length; j++) row[first + j] += factor * added[j];
  }
}

/** `before` is the belief at the step before, of which each block keeps what it says. */
export function joinedPrior(
  { blocks, box }: Pick<Problem, 'blocks' | 'box'>,
  expect: (block: PlacedBlock) => Expectation,
  before?: Gaussian,
): Prior {
  const expectations = blocks.map(expect);
  const retention = expectations.flatMap(retentionOf);
  const means = expectations.flatMap(({ mean }) => mean);
  const known = symmetricMatrix(means.length, (i, j) =>
    before ? retention[i] * retention[j] * before.covariance[i][j] : 0,
  );
  expectations.forEach((expectation, k) => addAt(known, blocks[k].first, expectation.known ?? [], 1));
  return {
    mean: project(
      means.map((mean, i) => (before ? retention[i] * before.mean[i] + (1 - retention[i]) * mean : mean)),
      box,
    ),
    known,
    components: expectations.flatMap(({ components = [] }, k) =>
      components.map((component) => ({ ...component, first: blocks[k].first })),
    ),
    retention,
  };
}

/** What is expected with no history and no first guess. */
export const priorOf = (problem: Problem, step: Measurements): Prior =>
  joinedPrior(problem, (block) => block.prior(step));

/** A size that `sizes` lacks is the component's own. */
export function priorCovariance({ known, components }: Prior, sizes: Variances = {}): Matrix {
  const covariance = known.map((row) => row.slice());
  for (const { name, first, shape, size } of components)
    addAt(covariance, first, shape, valueOf(sizes[name] ?? size));
  return covariance;
}
