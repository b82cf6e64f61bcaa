export { paperHistory, paperScenario } from './synthetic/paper-history.js';
