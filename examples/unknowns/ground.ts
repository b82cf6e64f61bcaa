// The ground's constants, and a geometry that cannot tell them.
import { invert, type Scenario } from 'ductwave/inversion';
import { orThrow, scenarioIn } from './support/files.js';
import { printParameters } from './support/print.js';
import { measure } from './support/synthetic.js';

const ground = { permittivity: 24, conductivitySPerM: 0.1 };
const steep = scenarioIn('ground.yaml');
const grazing: Scenario = {
  ...steep,
  source: { ...steep.source, polarization: 'H' },
  receivers: steep.receivers.map((receiver) => ({ ...receiver, rangeM: 3000 })),
};

for (const scenario of [steep, grazing]) {
  console.log(`${scenario.source.polarization} polarisation, over ${scenario.receivers[0].rangeM} m`);
  printParameters(
    orThrow(invert(scenario, measure({ ...scenario, ground }, { time: 0, snrDb: 30 }))),
    ground,
  );
}
