/**
 * Readers and writers of scenarios, measurements, profiles, terrain and antenna patterns.
 *
 * @module ductwave/formats
 */
export { readAntennaPattern } from './antenna-pattern.js';
export type { PatternFile } from './antenna/cut.js';
export { mapColumns, type ColumnMap } from './table/mapping.js';
export { needsUnpacking } from './binary/kinds.js';
export { unpack } from './binary/unpack.js';
export { limits } from './limits.js';
export type { MeasurementOptions } from './measurements/gathering.js';
export { readMeasurements, type MeasurementFile } from './measurements/recorded.js';
export { streamMeasurements } from './measurements/stream.js';
export { readProfiles } from './profiles/read.js';
export { readWeather, type TimedWeather, type WeatherFile } from './profiles/weather.js';
export { readScenario, scenarioJsonSchema } from './scenario/scenario.js';
export { starterScenario } from './scenario/starter.js';
export { cutTerrain, type TerrainPath } from './terrain/cut.js';
export type { TerrainFile } from './terrain/points.js';
export { readTerrain } from './terrain/read.js';
export type * from './types.js';
export { writeCoverage, writeCoverageNpy, type CoverageGrid } from './write/coverage.js';
export type { CsvOptions } from './write/csv.js';
export { writeEstimates, writeFields, writeProfiles, type TimedField } from './write/tables.js';
