// The loss of Lytaev (2025): Bartlett's mismatch of each frequency, plus γ times the profile's roughness.
import type { Vector } from '#internal/optimize';
import { dot, sum } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Result } from '../failure.js';
import { formulaMap, interpretedMap } from '../maps/formula.js';
import { compose, stack, type DifferentiableMap } from '../maps/map.js';
import { FIELD_NOISE, snrDbOf } from '../observations/field-noise.js';
import { LEVEL_NOISE } from '../observations/level-noise.js';
import { frequencyIndex } from '../observations/readings.js';
import { inGroups } from '../observations/source-gain.js';
import { priorCovariance } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { indices, total } from '../support/sequences.js';
import { describeMatch } from './describe.js';
import type { Hypothesis } from './hypothesis.js';
import { TERM_VARIANCE } from './regularizers.js';
import { roughnessOf } from './roughness.js';
import { valueOf, type Variances } from './variance.js';

export interface Loss {
  readonly gamma: number;
  /** Near a fit the loss is, but for a factor and a constant, ‖residuals‖² + roughnessWeight ‖roughness‖². */
  readonly roughnessWeight: number;
  /** From the unknowns to the loss, through the given model. */
  readonly on: (model: DifferentiableMap) => DifferentiableMap;
}

/** The paper takes 1e-3, and 1e-2 for its noisiest readings. */
const paperGamma = (snrDb: number): number => (snrDb <= 10 + 1e-9 ? 1e-2 : 1e-3);

/** The paper rescales the readings to the norm of the signal at the start. Here that is a divisor of the loss. */
function divisorAt(
  { model, frequenciesHz, heardAt }: Problem,
  hypothesis: Hypothesis,
  start: Vector,
): Result<number> {
  return pipe(
    E.bindTo('outputs')(model.value(start)),
    E.bind('residuals', ({ outputs }) => hypothesis.residuals.value(outputs)),
    E.map(({ outputs, residuals }) => {
      const { readings } = describeMatch(hypothesis, residuals, hypothesis.expected);
      const first = readings.filter(({ frequencyHz }) => frequencyHz === readings[0].frequencyHz);
      const places = first.flatMap(({ frequencyHz, receiver }) =>
        heardAt(frequencyIndex(frequenciesHz, frequencyHz), receiver),
      );
      return first.length * total(places.map((place) => outputs[place] ** 2)) || 1;
    }),
  );
}

/** How far each surveyed unknown is from what the survey says, in standard deviations. */
function surveyTerms({ unknowns }: Problem, { prior }: Hypothesis): DifferentiableMap {
  const surveyed = indices(unknowns.length).filter((i) => unknowns[i].isSurveyed);
  const covariance = priorCovariance(prior);
  return interpretedMap((S, x) =>
    surveyed.map((i) => S.div(S.sub(x[i], prior.mean[i]), Math.sqrt(covariance[i][i]))),
  );
}

/**
 * For one frequency this is ‖u‖² / |vᴴu|² + γ‖roughness‖². Further frequencies, other observations and the
 * survey add a term each, weighted by their noise, so that γ keeps its meaning. For readings in decibels it is their sum of squares.
 */
export function paperLoss(
  problem: Problem,
  hypothesis: Hypothesis,
  start: Vector,
  variances: Variances = hypothesis.expected,
): Result<Loss> {
  const { observations } = hypothesis;
  const isOfField = FIELD_NOISE in variances;
  const noise = valueOf(variances[isOfField ? FIELD_NOISE : LEVEL_NOISE]);
  const [roughness, chosen] = [roughnessOf(problem), problem.scenario.inversion?.gamma];
  const sizes = [
    ...observations.map(({ receivers }) => receivers.length),
    roughness.value(start).length,
    Infinity,
  ];
  return E.map((divisor: number): Loss => {
    const gamma =
      chosen === 'auto' || (!isOfField && chosen === undefined)
        ? noise / TERM_VARIANCE / divisor
        : (chosen ?? paperGamma(snrDbOf(variances[FIELD_NOISE])));
    const combined = interpretedMap((S, terms) => {
      const squares = inGroups(terms, sizes).map((group) => dot(S, group, group));
      const [ofRoughness, ofSurvey] = squares.slice(-2);
      const mismatches = observations.map(
        ({ loss, noise: { name } }, i) =>
          loss?.(S, squares[i]) ?? S.mul(squares[i], noise / valueOf(variances[name])),
      );
      return [
        S.add(S.div(sum(S, [...mismatches, S.mul(ofSurvey, noise)]), divisor), S.mul(gamma, ofRoughness)),
      ];
    });
    const penalties = [formulaMap(roughness), surveyTerms(problem, hypothesis)];
    return {
      gamma,
      roughnessWeight: gamma * divisor,
      on: (model) => compose(stack(compose(model, hypothesis.residuals), ...penalties), combined),
    };
  })(isOfField ? divisorAt(problem, hypothesis, start) : E.right(1));
}
