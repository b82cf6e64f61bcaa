import type { Mesh } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Estimate, EstimateOptions } from '../estimate.js';
import type { Result } from '../failure.js';
import type { Measurements } from '../measurements.js';
import { instrumentsWith, RECEIVERS_ONLY } from '../problem/instruments.js';
import { priorCovariance, priorOf } from '../problem/prior.js';
import { meshOf, type Problem } from '../problem/problem.js';
import { createProblems, type Problems } from '../problem/problems.js';
import { scenarioWarnings } from '../problem/warnings.js';
import type { Scenario } from '../scenario.js';
import { worded, type Worded } from '../warnings.js';
import { conclude } from './conclude.js';
import { unfitted } from './describe.js';
import { explainAfresh } from './explain.js';
import { fit, ranked, type Fit } from './fit.js';
import { hypothesisOf, observedIn, type Observed } from './hypothesis.js';
import { failureOf, TOO_FEW, type Objection } from './verdict.js';

/** Its warnings are about the scenario itself; each estimate has its own. */
export interface Inverter extends Worded {
  /** The mesh of the search, at the source's frequency. */
  readonly mesh: Mesh;
  /** The answer does not depend on earlier calls. */
  readonly invert: (measurements: Measurements) => Result<Estimate>;
}

/** Readings that prove cleaner than the search's mesh are fitted again on a finer one. */
function onFinerMesh(problems: Problems, problem: Problem, fits: readonly Fit[]): [Problem, readonly Fit[]] {
  const finer = E.getOrElse(() => problem)(problems.suiting(problem.instruments, fits[0].variances));
  if (finer === problem) return [problem, fits];
  const refitted = ranked(
    fits.map(({ hypothesis, x, variances }) =>
      E.flatMap(observedIn(finer, hypothesis.step, variances), (observed) =>
        fit(finer, { ...hypothesis, ...observed }, x, variances),
      ),
    ),
  );
  return refitted.length > 0 ? [finer, refitted] : [problem, fits];
}

function estimateOf(problems: Problems, problem: Problem, observed: Observed): Estimate {
  const prior = priorOf(problem, observed.step);
  const asExpected = (objection: Objection): Estimate =>
    unfitted(problem, observed.step.time, objection, prior.mean, priorCovariance(prior));
  if (observed.degreesOfFreedom < 1) return asExpected(TOO_FEW);
  const hypothesis = hypothesisOf(problem, observed, prior, {}, false);
  const fits = explainAfresh(problem, hypothesis);
  if (E.isLeft(fits)) return asExpected(failureOf(fits.left));
  return conclude(problems, ...onFinerMesh(problems, problem, fits.right), { expected: hypothesis.expected })
    .estimate;
}

const invertWith = (problems: Problems, step: Measurements): Result<Estimate> =>
  pipe(
    instrumentsWith(problems.first.scenario, RECEIVERS_ONLY, step),
    E.flatMap((instruments) => problems.suiting(instruments, {})),
    E.flatMap((problem) =>
      E.map((observed: Observed) => estimateOf(problems, problem, observed))(observedIn(problem, step, {})),
    ),
  );

/** Prepares a scenario once, for inverting many sets of readings. */
export const createInverter = (scenario: Scenario, _options: EstimateOptions = {}): Result<Inverter> =>
  E.map((problems: Problems) => ({
    ...worded(scenarioWarnings(problems.first)),
    mesh: meshOf(problems.first),
    invert: (measurements: Measurements) => invertWith(problems, measurements),
  }))(createProblems(scenario));

/** Finds the profile with no first guess: the scenario's counts only from the top node up. */
export const invert = (scenario: Scenario, measurements: Measurements): Result<Estimate> =>
  E.flatMap(createInverter(scenario), (inverter) =>
    E.map((estimate: Estimate) => ({
      ...estimate,
      warnings: [...inverter.warnings, ...estimate.warnings],
      warningCodes: [...inverter.warningCodes, ...(estimate.warningCodes ?? [])],
    }))(inverter.invert(measurements)),
  );
