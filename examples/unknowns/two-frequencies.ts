// The paper's history, tracked at 1 GHz, at 3 GHz and at both.
import { profilesIn, scenarioIn } from './support/files.js';
import { meanError, measure, onlyAt, sending, track } from './support/synthetic.js';

const paper = scenarioIn('../paper/scenario.yaml');
const truths = profilesIn('../paper/truth.csv');
const steps = truths.map((profile, time) =>
  measure({ ...sending(paper, [3e9, 1e9]), profile }, { time, snrDb: 30 }),
);

for (const frequenciesHz of [[1e9], [3e9], [3e9, 1e9]]) {
  const estimates = track(sending(paper, frequenciesHz), onlyAt(steps, frequenciesHz));
  const label = frequenciesHz.map((frequencyHz) => frequencyHz / 1e9).join(' and ');
  console.log(`${label} GHz: mean error × 10³ = ${(1e3 * meanError(paper, truths, estimates)).toFixed(2)}`);
}
