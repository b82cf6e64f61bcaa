// How much each error of the site adds to the expected error, and how small it must be to add little.
import { apply, dot, type Matrix, type Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { heightWeights } from '../blocks/air/nodes.js';
import { valuesOf, type PlacedBlock, type Problem } from '../problem/problem.js';
import type { Uncertainty } from '../scenario.js';
import { indices } from '../support/sequences.js';
import { covarianceGiven } from './information.js';
import type { ExpectedError, SiteError } from './types.js';

const TOLERABLE_GROWTH = 1.1;
/** The tolerable figure is sought between these powers of ten of the stated one. */
const DECADES = { min: -4, max: 1 };
const HALVINGS = 9;

/** `precision` is the prior's, and `rows` the readings' Jacobian at `x`. */
export function siteErrors(
  problem: Problem,
  x: Vector,
  precision: Matrix,
  rows: Matrix,
): Pick<ExpectedError, 'perfectSiteRmsSigma' | 'siteErrors'> {
  const { blocks, unknowns, scenario, heightsM, m } = problem;
  const statedOf = ({ name }: PlacedBlock): number => scenario.uncertainty?.[name as keyof Uncertainty] ?? 0;
  const uncertain = blocks.filter(statedOf);

  /** With only these errors of the site, each `factor` times as large as stated. */
  const rmsSigmaWith = (errors: readonly PlacedBlock[], factor = 1): number => {
    const kept = blocks
      .filter((block) => errors.includes(block) || !statedOf(block))
      .flatMap((block) => valuesOf(block, indices(unknowns.length)));
    const isScaled = (i: number): boolean => errors.some(({ first, end }) => i >= first && i < end);
    const columns = (matrix: Matrix): Matrix =>
      matrix.map((row) => kept.map((i) => row[i] * (isScaled(i) ? factor : 1)));
    return pipe(
      covarianceGiven(
        kept.map((i) => kept.map((j) => precision[i][j])),
        columns(rows),
      ),
      E.match(
        () => Infinity,
        (covariance) =>
          Math.sqrt(
            dot(
              heightWeights(heightsM),
              columns(m.jacobian(x)).map((row) => dot(row, apply(covariance, row))),
            ),
          ),
      ),
    );
  };

  const perfectSiteRmsSigma = rmsSigmaWith([]);
  const errorOf = (block: PlacedBlock): SiteError => {
    const isTolerable = (decade: number): boolean =>
      rmsSigmaWith([block], 10 ** decade) <= TOLERABLE_GROWTH * perfectSiteRmsSigma;
    const error = {
      name: block.name,
      stated: statedOf(block),
      rmsSigma: rmsSigmaWith([block]),
      rmsSigmaWithout: rmsSigmaWith(uncertain.filter((other) => other !== block)),
    };
    if (isTolerable(DECADES.max)) return error;
    let { min, max } = DECADES;
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (min + max) / 2;
      [min, max] = isTolerable(middle) ? [middle, max] : [min, middle];
    }
    return { ...error, tolerable: Number((error.stated * 10 ** min).toPrecision(2)) };
  };
  return { perfectSiteRmsSigma, siteErrors: uncertain.map(errorOf) };
}
