// A profile family of one's own: a formula over Scalar, with no derivative written anywhere.
import { real } from 'ductwave/algebra';
import { checkScenarioGradient, invert, type ProfileFamily, type Scenario } from 'ductwave/inversion';
import { orThrow, scenarioIn } from './support/files.js';
import { printParameters } from './support/print.js';
import { measure } from './support/synthetic.js';

const knotsM = Array.from({ length: 51 }, (_, i) => 2 * i);

const smoothLayer: ProfileFamily = {
  parameters: [
    { name: 'centreM', start: 50, scale: 30, min: 10, max: 80 },
    { name: 'widthM', start: 10, scale: 10, min: 2, max: 20 },
    { name: 'deficit', start: 0, scale: 20, min: 0, max: 40 },
  ],
  knotsM,
  m: (S, [centreM, widthM, deficit]) =>
    knotsM.map((z) => S.sub(0.118 * z, S.mul(S.div(deficit, 2), S.tanh(S.div(S.sub(z, centreM), widthM))))),
};

const scenario: Scenario = {
  ...scenarioIn('../paper/scenario.yaml'),
  inversion: { family: { type: 'custom', family: smoothLayer } },
};
console.log(`derivatives: ${orThrow(checkScenarioGradient(scenario)).verdict}`);

const layer = { centreM: 38, widthM: 7, deficit: 18 };
const profile = { heightsM: knotsM, m: smoothLayer.m(real, Object.values(layer)).map((m) => 330 + m) };
printParameters(orThrow(invert(scenario, measure({ ...scenario, profile }, { time: 0, snrDb: 30 }))), layer);
