// What the paper's mast can tell at each height, and where its receivers would tell more.
import { proposeReceivers } from 'ductwave/inversion';
import { orThrow, scenarioIn } from './support/files.js';

const proposal = orThrow(proposeReceivers(scenarioIn('../paper/scenario.yaml'), { snrDb: 30 }));

for (const label of ['current', 'proposed'] as const) {
  const { receivers, sigma, rmsSigma } = proposal[label];
  console.log(`${label} heights, m: ${receivers.map(({ heightM }) => heightM).join(' ')}`);
  console.log(`  expected error at the nodes, M units: ${sigma.map((each) => each.toFixed(1)).join(' ')}`);
  console.log(`  RMS ${rmsSigma.toFixed(2)}`);
}
