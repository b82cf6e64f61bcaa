export { findDucts } from './ducts.js';
export { groundConstants, groundWarnings, MATERIAL_NAMES } from './ground.js';
export { mAt, STANDARD_GRADIENT } from './profile.js';
export { evaporationKnotsM, shapeM, shapeProfile } from './shapes.js';
export type * from './types.js';
export { modifiedRefractivity, refractivity } from './weather.js';
