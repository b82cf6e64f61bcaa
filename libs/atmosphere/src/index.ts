/**
 * Refractivity profiles, their ducts, the air over the sea, gases and ground materials.
 *
 * @module ductwave/atmosphere
 */
export { bulkProfile } from './bulk-profile.js';
export { findDucts, mainDucts } from './ducts.js';
export { gasAbsorptionDbPerKm } from './gases.js';
export { groundConstants, groundWarnings, MATERIAL_NAMES } from './ground.js';
export { mAt, STANDARD_GRADIENT } from './profile.js';
export { evaporationKnotsM, shapeM, shapeProfile } from './shapes.js';
export { surfaceLayer, surfaceLayerM } from './surface-layer.js';
export { lowestTrappedHz } from './trapping.js';
export type * from './types.js';
export { modifiedRefractivity, refractivity } from './weather.js';
export { type DuctStatistics, ductStatistics } from './statistics.js';
