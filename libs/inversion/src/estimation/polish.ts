// Last touches to the best fit. They choose among profiles that fit alike, and leave its error bars as they are.
import * as E from 'fp-ts/lib/Either.js';
import { addScaledMatrix, scale, scaleMatrix, type Vector } from '#internal/optimize';
import type { LinearizedResiduals } from '../model/index.js';
import { profileSpreadGiven } from './climate.js';
import { descend, type Fit } from './fit.js';
import { snrDbOf } from './noise.js';
import { plainnessRows } from './plainness.js';
import type { Solver } from './solver.js';

const REWEIGHTINGS = 3;

function movedTo({ model }: Solver, found: Fit, x: Vector | undefined): Fit {
  const signal = x && model.signal(x);
  return x && signal && E.isRight(signal) ? { ...found, x, signal: signal.right } : found;
}

/** Refits a free-form profile that was found afresh, with heavy tails in place of the search's Gaussian prior. */
function sharpened(solver: Solver, found: Fit): Fit {
  const { model } = solver;
  const { hypothesis, noise } = found;
  let x: Vector | undefined = found.x;
  for (let round = 0; x && round < REWEIGHTINGS; round++) {
    const known = addScaledMatrix(
      hypothesis.prior.known,
      profileSpreadGiven(model, plainnessRows(model, x)),
      1,
    );
    const prior = { ...hypothesis.prior, known, shapes: [] };
    x = descend(solver, { ...hypothesis, prior }, { noise, sizes: [] }, x)?.x;
  }
  return movedTo(solver, found, x);
}

/** Refits with the scenario's regularizer added. */
function regularized(solver: Solver, found: Fit): Fit {
  const { model } = solver;
  const loss = model.loss(found.hypothesis.comparison, found.x, { snrDb: snrDbOf(found.noise) });
  if (E.isLeft(loss)) return found;
  const weight = Math.sqrt(loss.right.roughnessWeight);
  const extraTerms = (x: Vector): LinearizedResiduals => {
    const { residuals, jacobian } = model.roughness(x);
    return { residuals: scale(residuals, weight), jacobian: scaleMatrix(jacobian, weight) };
  };
  return movedTo(solver, found, descend(solver, found.hypothesis, found, found.x, { extraTerms })?.x);
}

export function polished(solver: Solver, found: Fit): Fit {
  if (!solver.climate.isFreeForm) return found;
  if (solver.model.scenario.inversion?.regularizer !== undefined) return regularized(solver, found);
  return found.hypothesis.continues ? found : sharpened(solver, found);
}
