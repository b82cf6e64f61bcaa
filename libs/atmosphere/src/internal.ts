export { VACUUM_PERMITTIVITY_F_PER_M } from './ground.js';
