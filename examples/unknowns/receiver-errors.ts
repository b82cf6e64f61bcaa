// Uncalibrated receivers. Only differences between them can be learnt: the rest looks like the source's gain.
import { shapeProfile } from 'ductwave/atmosphere';
import { scenarioIn } from './support/files.js';
import { measure, miscalibrated, track } from './support/synthetic.js';

const scenario = scenarioIn('receiver-errors.yaml');
const errors = { gainsDb: [1.2, -0.8, 0, 0.5, -1.5, 0.6], phasesDeg: [8, -5, 0, 11, -9, -5] };
const steps = Array.from({ length: 20 }, (_, time) => {
  const profile = shapeProfile({ shape: 'evaporation', ductHeightM: 10 + time / 2 });
  return miscalibrated(measure({ ...scenario, profile }, { time, snrDb: 30 }), errors);
});

const truth = [19.5, ...errors.gainsDb, ...errors.phasesDeg];
track(scenario, steps)[steps.length - 1].parameters.forEach(({ name, value, sigma }, i) => {
  console.log(`${name.padEnd(20)} true ${truth[i]}, found ${value.toFixed(2)} ± ${sigma?.toFixed(2)}`);
});
