// The paper's history, tracked at 1 GHz, at 3 GHz and at both.
import { profilesIn, scenarioIn } from './support/files.js';
import { drawsOf, sending, trackingError } from './support/synthetic.js';

const paper = scenarioIn('../paper/scenario.yaml');
const history = profilesIn('../paper/truth.csv');
// The gain is smaller than the scatter between single runs, so it takes several to show.
const draws = drawsOf(sending(paper, [3e9, 1e9]), history, 8);

for (const frequenciesHz of [[1e9], [3e9], [3e9, 1e9]]) {
  const error = trackingError(sending(paper, frequenciesHz), history, draws);
  const label = frequenciesHz.map((frequencyHz) => frequencyHz / 1e9).join(' and ');
  console.log(`${label} GHz: mean error × 10³ = ${(1e3 * error).toFixed(2)}`);
}
