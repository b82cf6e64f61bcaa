// What invert.test.ts and invert.slow.test.ts share.
import { createInverter } from 'ductwave/inversion';
import { right, scenarioFrom, standard } from './synthetic.js';

export const scenario = scenarioFrom(standard);
export const inverter = right(createInverter(scenario));
