// Tracking an elevated layer with receivers that give no phase.
import { readMeasurements } from 'ductwave/formats';
import { input, orThrow, profilesIn, scenarioIn } from './support/files.js';
import { errorOfNeverUpdating, meanError, track } from './support/synthetic.js';

const scenario = scenarioIn('perth/scenario.yaml');
const truths = profilesIn('perth/truth.csv');
const estimates = track(scenario, orThrow(readMeasurements(input('perth/amplitudes.csv'), scenario)).steps);

console.log('Mean error × 10³');
console.log(`  never updating   ${(1e3 * errorOfNeverUpdating(scenario, truths, estimates[0])).toFixed(1)}`);
console.log(`  amplitudes alone ${(1e3 * meanError(scenario, truths, estimates)).toFixed(1)}`);
