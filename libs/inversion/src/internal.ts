// Every command loads all that this reaches, so keep the estimators out of it.
export { paperHistory, paperScenario } from './synthetic/paper-history.js';
export { nodesFor } from './blocks/air/families/choose.js';
export { phaseSignOf } from './observations/readings.js';
export { LARGEST_UNCERTAINTY } from './problem/validate.js';
export { randomHistory, sounded } from './synthetic/random-history.js';
export { randomSite, type TrueSite } from './synthetic/random-site.js';
export { seededRandom } from './synthetic/random.js';
export { FURTHEST_WATER_M } from './problem/instruments.js';
export { asInverted } from './tracking/digest.js';
export { CLUTTER_HEIGHT_M, levelDbOf, levelReading, signOf } from './levels.js';
export { randomAir, type TrueAir } from './synthetic/random-air.js';
export { namedDuctOf } from './synthetic/random-ducts.js';
export { heldAt } from './synthetic/random-history.js';
export { exampleStep, soughtScenario, usualReadings } from './synthetic/sought.js';
export { frequenciesOf } from './problem/masts.js';
