import type { Mesh } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Estimate, EstimateOptions } from '../estimate.js';
import type { Result } from '../failure.js';
import { concludeOnGrid } from '../grid/estimate.js';
import { cellsOf, gridOf, type Grid } from '../grid/grid.js';
import type { Measurements } from '../measurements.js';
import { levelNoise } from '../observations/level-noise.js';
import { levelsOf } from '../observations/levels.js';
import { firstInstruments, instrumentsWith } from '../problem/instruments.js';
import { priorCovariance, priorOf, type Gaussian } from '../problem/prior.js';
import { meshOf, type Problem } from '../problem/problem.js';
import { createProblems, type Problems, type ScenarioProblems } from '../problem/problems.js';
import { scenarioWarnings } from '../problem/warnings.js';
import type { Scenario } from '../scenario.js';
import { worded, type Worded } from '../warnings.js';
import { conclude } from './conclude.js';
import { unfitted } from './describe.js';
import { explainAfresh } from './explain.js';
import { chancesAfter, EVEN_CHANCES, mixtureOf, type Weighed } from './families.js';
import { fit, ranked, type Fit } from './fit.js';
import { hypothesisOf, observedIn, type Hypothesis, type Observed } from './hypothesis.js';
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
  const finer = E.getOrElse(() => problem)(
    problems.suiting(problem.instruments, fits[0].variances, fits[0].hypothesis.step),
  );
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

function inGrid(grid: Grid, step: Measurements, prior: Gaussian): Result<Weighed> {
  return E.flatMap(levelsOf(grid.problem, step), (heard) =>
    concludeOnGrid(grid, heard.flat(), {
      time: step.time,
      cells: cellsOf(grid, prior),
      noise: levelNoise(grid.problem).first,
    }),
  );
}

function bySearch(problems: Problems, problem: Problem, hypothesis: Hypothesis): Result<Weighed> {
  return E.map((fits: readonly Fit[]) =>
    conclude(problems, ...onFinerMesh(problems, problem, fits), { expected: hypothesis.expected }),
  )(explainAfresh(problem, hypothesis));
}

function estimateOf(problems: Problems, problem: Problem, observed: Observed): Weighed {
  const [{ step }, grid] = [observed, gridOf(problem)];
  const prior = priorOf(problem, step);
  const expected = { mean: prior.mean, covariance: priorCovariance(prior) };
  const asExpected = (objection: Objection): Weighed => ({
    estimate: unfitted(problem, step.time, objection, expected.mean, expected.covariance),
  });
  if (observed.degreesOfFreedom < 1) return asExpected(TOO_FEW);
  const found = grid
    ? inGrid(grid, step, expected)
    : bySearch(problems, problem, hypothesisOf(problem, observed, prior, {}, false));
  return E.isLeft(found) ? asExpected(failureOf(found.left)) : found.right;
}

function invertWith(problems: ScenarioProblems, step: Measurements): Result<Estimate> {
  return E.flatMap(
    instrumentsWith(problems.scenario, firstInstruments(problems.scenario), step),
    (instruments) => {
      const ofOneKind = (own: Problems): Result<Weighed> =>
        E.flatMap(own.suiting(instruments, {}, step), (problem) =>
          E.map((observed: Observed) => estimateOf(own, problem, observed))(observedIn(problem, step, {})),
        );
      const kinds = problems.ofEachKind(instruments);
      return kinds.length === 0
        ? E.map(({ estimate }: Weighed) => estimate)(ofOneKind(problems))
        : pipe(
            E.traverseArray(ofOneKind)(kinds),
            E.map((all) =>
              mixtureOf(
                all.map(({ estimate }) => estimate),
                chancesAfter(EVEN_CHANCES, all),
                problems.tuning,
              ),
            ),
          );
    },
  );
}

/** Prepares a scenario once, for inverting many sets of readings. */
export const createInverter = (scenario: Scenario, options: EstimateOptions = {}): Result<Inverter> =>
  E.map((problems: ScenarioProblems) => ({
    ...worded(scenarioWarnings(problems.first)),
    mesh: meshOf(problems.first),
    invert: (measurements: Measurements) => invertWith(problems, measurements),
  }))(createProblems(scenario, options));

/** Finds the profile with no first guess. The scenario's own profile counts only from the top node up. */
export const invert = (scenario: Scenario, measurements: Measurements): Result<Estimate> =>
  E.flatMap(createInverter(scenario, { example: measurements }), (inverter) =>
    E.map((estimate: Estimate) => ({
      ...estimate,
      warnings: [...inverter.warnings, ...estimate.warnings],
      warningCodes: [...inverter.warningCodes, ...(estimate.warningCodes ?? [])],
    }))(inverter.invert(measurements)),
  );
