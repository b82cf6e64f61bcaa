// What is run for released-results.json, through the public API alone.
import { paperHistory, paperScenario } from '#internal/inversion';
import { checkScenarioGradient, createInverter, createTracker, type Scenario } from 'ductwave/inversion';
import { estimatesOf, score, track } from '../estimation/scoring.js';
import {
  hearAll,
  histories,
  randomDucts,
  range,
  right,
  scenarioFrom,
  standard,
  withoutPhases,
} from '../estimation/synthetic.js';

const swaying = range(24).map(histories['swaying layer']);
const evaporating = range(24).map(histories['evaporation duct']);

function filterError(scenario: Scenario, truths: typeof swaying, series = hearAll(scenario, truths)) {
  return score(scenario, truths, estimatesOf(track(right(createTracker(scenario)), series))).error;
}

/** Mean errors, by the paper's measure. A better prior may lower them. */
export const errors = {
  "the filter on the paper's history": () => filterError(paperScenario(3e9), paperHistory()),
  'the filter on a swaying layer': () => filterError(scenarioFrom(swaying[0]), swaying),
  'the filter on amplitudes': () => {
    const scenario = scenarioFrom(swaying[0]);
    return filterError(scenario, swaying, hearAll(scenario, swaying).map(withoutPhases));
  },
  'the filter with B-splines': () =>
    filterError(scenarioFrom(swaying[0], { inversion: { family: { type: 'b-spline' } } }), swaying),
  'the filter on an evaporation duct': () =>
    filterError(
      scenarioFrom(evaporating[0], { inversion: { family: { type: 'evaporation' } } }),
      evaporating,
    ),
  'the search': () => {
    const [scenario, ducts] = [scenarioFrom(standard), randomDucts(16, 5)];
    const { invert } = right(createInverter(scenario));
    const estimates = hearAll(scenario, ducts).map((each) => right(invert(each)));
    return score(scenario, ducts, estimates).error;
  },
};

/** M at each of the first steps. The paper's method has no prior, so these must stay as they are. */
export function paperProfiles() {
  const scenario = paperScenario(1e9);
  const series = hearAll(scenario, paperHistory().slice(0, 5));
  return estimatesOf(track(right(createTracker(scenario, { method: 'lbfgsb' })), series)).map(({ m }) => m);
}

export function paperGradient() {
  const inversion = { nodesM: [0, 30, 60, 100], unknowns: { antennaHeightM: { min: 8, max: 12 } } };
  const mesh = { dxM: 50, dzM: 0.5, topM: 400, pade: [7, 8] as const };
  const { loss, rows } = right(checkScenarioGradient({ ...paperScenario(1e9), inversion, mesh }));
  return { loss, names: rows.map(({ name }) => name), gradient: rows.map(({ reverse }) => reverse) };
}
