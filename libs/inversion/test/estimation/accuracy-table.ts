// Prints the tables of docs/method.md: npx tsx libs/inversion/test/estimation/accuracy-table.ts
import { createInverter, createTracker } from 'ductwave/inversion';
import { estimatesOf, score, track } from './scoring.js';
import {
  arrays,
  hearAll,
  histories,
  randomDucts,
  range,
  right,
  scenarioFrom,
  share,
  standard,
} from './synthetic.js';

const printRow = (...cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);
const perMille = (error: number) => (1e3 * error).toFixed(1);
const percent = (part: number) => `${Math.round(100 * part)}%`;

for (const [history, array, snrDb, uncertainty] of [
  ['rising layer', 'vertical', 30],
  ['growing surface duct', 'vertical', 30],
  ['evaporation duct', 'vertical', 30],
  ['swaying layer', 'vertical', 10],
  ['swaying layer', 'vertical', 30],
  ['swaying layer', 'vertical', 50],
  ['swaying layer', 'scattered', 30],
  ['swaying layer', 'scattered', 30, { mastRangeM: 0 }],
] as const) {
  const truths = range(40).map(histories[history]);
  const scenario = scenarioFrom(truths[0], { receivers: arrays[array], uncertainty });
  const series = hearAll(scenario, truths, snrDb);
  const withGamma = { ...scenario, inversion: { ...scenario.inversion, gamma: snrDb > 10 ? 1e-3 : 1e-2 } };
  const byPaper = track(right(createTracker(withGamma, { method: 'lbfgsb' })), series);
  const filter = right(createTracker(scenario));
  const steps = track(filter, series);
  const scores = [estimatesOf(byPaper), estimatesOf(steps), filter.smooth(steps)].map((each) =>
    score(scenario, truths, each),
  );
  const errors = [scores[0].neverUpdating, ...scores.map(({ error }) => error)].map(perMille);
  printRow(history, uncertainty ? `${array}, surveyed` : array, snrDb, ...errors, percent(scores[1].inBand));
}

for (const gigahertz of [1, 3, 5]) {
  const [scenario, ducts] = [scenarioFrom(standard, {}, gigahertz * 1e9), randomDucts(100, gigahertz)];
  const { invert } = right(createInverter(scenario));
  const { errors, inBand } = score(
    scenario,
    ducts,
    hearAll(scenario, ducts).map((each) => right(invert(each))),
  );
  const sorted = errors.toSorted((a, b) => a - b);
  printRow(
    gigahertz,
    perMille(sorted[50]),
    perMille(sorted[99]),
    percent(share(errors, (error) => error < 2e-2)),
    percent(inBand),
  );
}
