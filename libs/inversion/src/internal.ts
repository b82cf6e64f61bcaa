export { paperHistory, paperScenario } from './synthetic/paper-history.js';
export { nodesFor } from './blocks/air/families/choose.js';
export { phaseSignOf } from './observations/readings.js';
export { LARGEST_UNCERTAINTY } from './problem/validate.js';
export { randomHistory, sounded } from './synthetic/random-history.js';
export { randomSite, type TrueSite } from './synthetic/random-site.js';
export { seededRandom } from './synthetic/random.js';
export { FURTHEST_WATER_M } from './problem/instruments.js';
export { asInverted } from './tracking/stored-state.js';
