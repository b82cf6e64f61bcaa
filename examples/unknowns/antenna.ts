// The antenna's height and tilt, together with a surface duct.
import { shapeProfile } from 'ductwave/atmosphere';
import { invert } from 'ductwave/inversion';
import { orThrow, scenarioIn } from './support/files.js';
import { printParameters } from './support/print.js';
import { measure } from './support/synthetic.js';

const scenario = scenarioIn('antenna.yaml');
const duct = { thicknessM: 40, deficit: 12 };
const [antennaHeightM, tiltDeg] = [11.2, 0.2];
const truth = {
  ...scenario,
  source: { ...scenario.source, heightM: antennaHeightM, tiltDeg },
  profile: shapeProfile({ shape: 'surface', ...duct }),
};

const estimate = orThrow(invert(scenario, measure(truth, { time: 0, snrDb: 30 })));
printParameters(estimate, { ...duct, antennaHeightM, tiltDeg });
