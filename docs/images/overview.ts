// Draws overview.svg from the bundled example: npx tsx docs/images/overview.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { readMeasurements, readProfiles, readScenario } from 'ductwave/formats';
import { createTracker } from 'ductwave/inversion';
import { coverage } from 'ductwave/propagation';
import { unwrap } from '../../apps/runner/src/io/errors.js';
import { drawFigure } from '../../libs/report/src/drawing/chart.js';
import { coverageFigure, lossLayer } from '../../libs/report/src/figures/coverage.js';
import { estimateFigure } from '../../libs/report/src/figures/profile.js';
import { markup } from '../../libs/report/src/markup.js';
import { evenlySpaced } from '../../libs/report/src/sampling.js';

const STRONGEST_DUCT_STEP = 19;
const WIDTH_PX = { profile: 340, map: 560 };

const example = (name: string) => ({
  name,
  content: readFileSync(new URL(`../../examples/paper/${name}`, import.meta.url)),
});

const scenario = unwrap(readScenario(example('scenario.yaml')));
const { steps } = unwrap(readMeasurements(example('measurements.csv'), scenario));
const truth = unwrap(readProfiles(example('truth.csv'))).profiles[STRONGEST_DUCT_STEP].profile;

const tracker = unwrap(createTracker(scenario));
const { estimate } = steps
  .slice(1, STRONGEST_DUCT_STEP + 1)
  .reduce(
    ({ state }, readings) => unwrap(tracker.step(state, readings)),
    unwrap(tracker.step(tracker.initial, steps[0])),
  );

const grid = { rangesM: evenlySpaced([200, 100_000], 480), heightsM: evenlySpaced([0, 100], 200) };
const field = unwrap(coverage({ ...scenario, profile: estimate }, grid));

const profile = estimateFigure('The air, from 11 receivers at 5 km', { ...estimate, ducts: [] }, { truth });
const map = coverageFigure('The 3 GHz coverage that it predicts', scenario, field, lossLayer(field));

const [left, right] = [drawFigure(profile, WIDTH_PX.profile), drawFigure(map, WIDTH_PX.map)];
const picture = markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="-10 -6 920 426" width="920" height="426">
<rect x="-10" y="-6" width="920" height="426" rx="8" fill="white"/>
${left}
<g transform="translate(${WIDTH_PX.profile})">${right}</g>
</svg>
`;
writeFileSync(new URL('overview.svg', import.meta.url), picture.source);
