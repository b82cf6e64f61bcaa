import * as E from 'fp-ts/lib/Either.js';
import type { Mesh } from 'ductwave/propagation';
import type { Estimate } from '../estimate.js';
import type { Measurements } from '../measurements.js';
import type { Result } from '../model/index.js';
import type { Scenario } from '../scenario.js';
import { freshPrior } from './climate.js';
import { describeFit, unfitted } from './describe.js';
import { explainAfresh } from './explain.js';
import { fit, ranked } from './fit.js';
import { statedNoise, unknownNoise } from './noise.js';
import { polished } from './polish.js';
import { priorCovariance } from './posterior.js';
import { createSolvers, type Solvers } from './solver.js';
import { atLeast } from './variance.js';
import { judge } from './verdict.js';
import { scenarioWarnings } from './warnings.js';

export interface Inverter {
  /** About the scenario itself; each estimate has its own. */
  readonly warnings: readonly string[];
  /** The mesh of the search, at the source's frequency. */
  readonly mesh: Mesh;
  /** The answer does not depend on earlier calls. */
  readonly invert: (measurements: Measurements) => Result<Estimate>;
}

function invertWith({ first, suiting }: Solvers, measurements: Measurements): Result<Estimate> {
  const { model, climate, noiseFloor } = first;
  const compared = model.compare(measurements);
  if (E.isLeft(compared)) return compared;
  const comparison = compared.right;
  const noise = atLeast(statedNoise(model.scenario) ?? unknownNoise, noiseFloor);
  const prior = freshPrior(model, climate, climate, noise);
  const isEmpty = comparison.degreesOfFreedom < 1;
  const fits = isEmpty
    ? []
    : explainAfresh(first, { prior, comparison, continues: false, setAside: [], penalty: 0 });
  if (fits.length === 0) {
    const status = isEmpty ? 'too-few-receivers' : 'failed';
    return E.right(
      unfitted(model, measurements.time, status, prior.mean, priorCovariance(prior, prior.sizes)),
    );
  }
  const solver = suiting(fits[0].noise);
  const refined =
    solver === first ? [] : ranked(fits.map((each) => fit(solver, each.hypothesis, each.x, each)));
  const final = refined.length > 0 ? refined : fits;
  return E.right(
    describeFit(model, measurements.time, polished(solver, final[0]), judge(model, final, noise)),
  );
}

/** Prepares a scenario once, for inverting many sets of readings. */
export const createInverter = (scenario: Scenario): Result<Inverter> =>
  E.map((solvers: Solvers) => ({
    warnings: scenarioWarnings(solvers.first.model),
    mesh: solvers.first.model.mesh,
    invert: (measurements: Measurements) => invertWith(solvers, measurements),
  }))(createSolvers(scenario));

/** Finds the profile with no first guess: the scenario's counts only from the top node up. */
export function invert(scenario: Scenario, measurements: Measurements): Result<Estimate> {
  const inverter = createInverter(scenario);
  if (E.isLeft(inverter)) return inverter;
  const { warnings } = inverter.right;
  return E.map((estimate: Estimate) => ({ ...estimate, warnings: [...warnings, ...estimate.warnings] }))(
    inverter.right.invert(measurements),
  );
}
