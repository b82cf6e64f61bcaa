// An evaporation duct's height from amplitudes alone, with no first guess.
import { shapeProfile } from 'ductwave/atmosphere';
import { createInverter } from 'ductwave/inversion';
import { orThrow, scenarioIn } from './support/files.js';
import { measure } from './support/synthetic.js';

const scenario = scenarioIn('evaporation-duct.yaml');
const { invert } = orThrow(createInverter(scenario));

[4, 12, 20, 28].forEach((ductHeightM, time) => {
  const truth = { ...scenario, profile: shapeProfile({ shape: 'evaporation', ductHeightM }) };
  const { status, parameters } = orThrow(invert(measure(truth, { time, snrDb: 30, amplitudeOnly: true })));
  const [{ value, sigma }] = parameters;
  console.log(`true ${ductHeightM} m, found ${value.toFixed(2)} ± ${sigma?.toFixed(2)} m (${status})`);
});
