// Every family and regulariser on the paper's history at 3 GHz and 30 dB, as a Markdown table.
// The optional arguments are the number of noise draws and the number of time steps.
import { shapeProfile } from 'ductwave/atmosphere';
import { createTracker, type InversionSettings, type TrackingMethod } from 'ductwave/inversion';
import { orThrow, profilesIn, scenarioIn } from './support/files.js';
import { drawsOf, follow, meanError } from './support/synthetic.js';

const paper = scenarioIn('../paper/scenario.yaml');
const [drawCount = 4, stepCount = 40] = process.argv.slice(2).map(Number);
const truths = profilesIn('../paper/truth.csv').slice(0, stepCount);
const draws = drawsOf(paper, truths, drawCount);

// The modes are learnt from ducts that the history does not hold.
const ducts = [0, 15, 30, 45, 60, 75].flatMap((baseM) =>
  [10, 25].flatMap((thicknessM) =>
    [0, 15, 30].map((deficit) => shapeProfile({ shape: 'surface-based', baseM, thicknessM, deficit })),
  ),
);

const SETTINGS: Record<string, InversionSettings> = {
  'linear, 21 nodes': {},
  'linear, first differences, γ auto': { regularizer: 'first-difference', gamma: 'auto' },
  'linear, second differences, γ auto': { regularizer: 'second-difference', gamma: 'auto' },
  'linear, total variation, γ auto': { regularizer: 'total-variation', gamma: 'auto' },
  'linear, 5 nodes at the true corners': { nodesM: [0, 25, 50, 75, 100] },
  '10 B-splines': { family: { type: 'b-spline' } },
  '8 modes of 36 other ducts': { family: { type: 'modes', profiles: ducts, count: 8 } },
  'network of 6 units': { family: { type: 'network' } },
  'surface-based duct': { family: { type: 'surface-based' } },
};

/** The mean error, and the median time of a step. */
function cells(settings: InversionSettings, method: TrackingMethod): string[] {
  const tracker = orThrow(
    createTracker({ ...paper, inversion: { ...paper.inversion, ...settings } }, { method }),
  );
  const timesMs: number[] = [];
  const step: typeof tracker.step = (state, measurements) => {
    const start = performance.now();
    const result = tracker.step(state, measurements);
    timesMs.push(performance.now() - start);
    return result;
  };
  const errors = draws.map((steps) => meanError(paper, truths, follow({ ...tracker, step }, steps)));
  const medianMs = timesMs.sort((a, b) => a - b)[timesMs.length >> 1];
  return [((1e3 * errors.reduce((a, b) => a + b)) / draws.length).toFixed(2), medianMs.toFixed(1)];
}

console.log('| Family | `filter`: error × 10³ | ms a step | `lbfgsb`: error × 10³ | ms a step |');
console.log('| --- | --- | --- | --- | --- |');
for (const [name, settings] of Object.entries(SETTINGS)) {
  console.log(`| ${[name, ...cells(settings, 'filter'), ...cells(settings, 'lbfgsb')].join(' | ')} |`);
}
