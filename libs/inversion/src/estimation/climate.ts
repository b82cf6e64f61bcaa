// What is expected of the unknowns when nothing has been measured.
import { mAt, STANDARD_GRADIENT } from 'ductwave/atmosphere';
import {
  addScaledMatrix,
  cholesky,
  diagonalMatrix,
  gram,
  invertCholesky,
  scale,
  subtract,
  symmetricMatrix,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import { FREE_FORM, type Model } from '../model/index.js';
import type { Prior } from './posterior.js';
import { varianceOf, type Variance } from './variance.js';

export interface Gaussian {
  readonly mean: Vector;
  readonly covariance: Matrix;
}

export interface Climate extends Gaussian {
  /** Whether the family can take almost any shape, so that the physics of air has to restrain it. */
  readonly isFreeForm: boolean;
  /** The profile's part of the covariance, zero in the rows and columns of the site's unknowns. */
  readonly profileSpread: Matrix;
  /** The site's part. */
  readonly siteSpread: Matrix;
}

/** An unbounded free-form unknown's scale, times this, only keeps the covariance finite where M does not. */
const SCALE_SLACK = 20;
/** L: air further apart in height than this varies independently. */
const COHERENCE_M = 200;
const POINTS_FOR_A_MEAN = 256;

/** Keeps the rows and columns that `keep` accepts, and zeroes the others. */
const block = (matrix: Matrix, keep: (index: number) => boolean): Matrix =>
  symmetricMatrix(matrix.length, (i, j) => (keep(i) && keep(j) ? matrix[i][j] : 0));

function standardAtmosphere({ heightsM, scenario, nearestTo }: Model): Vector {
  const topM = heightsM[heightsM.length - 1];
  const top = mAt(scenario.profile, topM);
  return nearestTo({ heightsM: [0, topM], m: [top - STANDARD_GRADIENT * topM, top] });
}

function meanStartingPoint({ startingPoints, unknowns }: Model): Vector {
  const points = startingPoints(POINTS_FOR_A_MEAN);
  return unknowns.map((_, i) => points.reduce((sum, x) => sum + x[i], 0) / points.length);
}

/** Rows whose squares, applied to a change of the unknowns, sum to ∫ (M′² + (M / L)²) dz. */
function roughnessRows({ heightsM, mJacobian }: Model, x: Vector): Matrix {
  const rows = mJacobian(x);
  return rows.slice(1).flatMap((above, i) => {
    const root = Math.sqrt(heightsM[i + 1] - heightsM[i]);
    return [scale(subtract(above, rows[i]), 1 / root), scale(rows[i], root / COHERENCE_M)];
  });
}

/** The profile's covariance, were each row's combination of them measured with unit variance. */
export function profileSpreadGiven({ unknowns, profileUnknowns }: Model, rows: Matrix): Matrix {
  const slack = unknowns.map(
    ({ scale, min, max }) => (scale * (max - min < Infinity ? 1 : SCALE_SLACK)) ** 2,
  );
  const precision = addScaledMatrix(
    gram(rows, slack.length),
    diagonalMatrix(slack.map((each) => 1 / each)),
    1,
  );
  const factor = cholesky(precision);
  return block(factor ? invertCholesky(factor) : diagonalMatrix(slack), (i) => i < profileUnknowns);
}

/**
 * Free-form air is the standard atmosphere plus a Brownian motion from the top node down, which gains
 * 1 (M unit)² of variance a metre. Any other unknown varies by its own scale.
 * The scenario's profile below the top node plays no part.
 */
export function climateOf(model: Model): Climate {
  const { unknowns, profileUnknowns, familyType } = model;
  const isFreeForm = FREE_FORM.includes(familyType);
  const typical = isFreeForm ? standardAtmosphere(model) : meanStartingPoint(model);
  const mean = unknowns.map(({ start }, i) => (i < profileUnknowns ? typical[i] : start));
  const independent = diagonalMatrix(unknowns.map(({ scale }) => scale ** 2));
  const profileSpread = isFreeForm
    ? profileSpreadGiven(model, roughnessRows(model, mean))
    : block(independent, (i) => i < profileUnknowns);
  const siteSpread = block(independent, (i) => i >= profileUnknowns);
  return {
    mean,
    covariance: addScaledMatrix(profileSpread, siteSpread, 1),
    isFreeForm,
    profileSpread,
    siteSpread,
  };
}

/** Forgets the profile, and keeps what `known` holds of the site's unknowns. */
export function freshPrior(
  { profileUnknowns }: Model,
  climate: Climate,
  known: Gaussian,
  noise: Variance,
): Prior {
  return {
    mean: climate.mean.map((typical, i) => (i < profileUnknowns ? typical : known.mean[i])),
    known: block(known.covariance, (i) => i >= profileUnknowns),
    shapes: [climate.profileSpread],
    // How rough free-form air is has to be learnt; a parameter's scale is known.
    sizes: [varianceOf(1, climate.isFreeForm ? 0.5 : 100)],
    noise,
  };
}
