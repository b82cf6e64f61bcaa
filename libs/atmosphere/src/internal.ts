export { STANDARD_WEATHER, weatherAloft, withVapourDensity } from './gases.js';
export { NOISE_M_UNITS } from './ducts.js';
export { isWaterSurface, rmsWaveHeightM, VACUUM_PERMITTIVITY_F_PER_M } from './ground.js';
export { matchLayers, mixLayers } from './layers.js';
export { CURVATURE_GRADIENT, saturationPressureHPa, scaleHeightM, vapourPressureHPa } from './weather.js';
export { lastAtOrBelow } from './profile.js';
export { exceededFor, percentOf } from './statistics.js';
export { similarDuctM, withEvaporationFoot } from './shapes.js';
