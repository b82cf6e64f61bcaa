import type { Profile } from 'ductwave/atmosphere';
import { sceneUnder, type Estimate } from 'ductwave/inversion';
import { coverage, type Coverage } from 'ductwave/propagation';
import { paperScenario } from '#internal/inversion';
import type { PaperReportInput } from '#internal/report';
import { unwrap } from '../../../../common/src/errors.js';
import { warn } from '../../io/terminal.js';
import { FIGURES_FREQUENCY_HZ } from './study.js';

/** The duct as it lifts, at its strongest, as it fades, and gone. */
const SINGLE_STEPS = [9, 19, 29, 39];
const FIELD_STEP = 19;
const MAP_GRID = {
  rangesM: Array.from({ length: 500 }, (_, i) => 100 * (i + 1)),
  heightsM: Array.from({ length: 251 }, (_, i) => 0.6 * i),
};

const scene = paperScenario(FIGURES_FREQUENCY_HZ);

function fieldUnder(profile: Profile): Coverage {
  const field = unwrap(coverage({ ...scene, profile }, MAP_GRID));
  warn(...field.warnings);
  return field;
}

/** What figures 3 to 5 show. */
export function figureData(
  history: readonly Profile[],
  found: Readonly<Record<'lbfgsb' | 'filter', readonly Estimate[]>>,
): Pick<PaperReportInput, 'scene' | 'history' | 'found' | 'singleSteps' | 'fields'> {
  const fields = {
    step: FIELD_STEP,
    truth: fieldUnder(history[FIELD_STEP]),
    lbfgsb: fieldUnder(sceneUnder(scene, found.lbfgsb[FIELD_STEP]).profile),
    filter: fieldUnder(sceneUnder(scene, found.filter[FIELD_STEP]).profile),
  };
  return { scene, history, found, singleSteps: SINGLE_STEPS, fields };
}
