export { isBulkLog } from './bulk/recognise.js';
export { readDocument, readReferenced, type Place } from './document/read.js';
export { readPlaces } from './measurements/places.js';
export { profileSchema, resolveProfile } from './scenario/profile.js';
export { frequencyHz, heightM, snrDb } from './scenario/quantities.js';
export { receiversSchema, resolveReceivers } from './scenario/receivers.js';
export { resolveScenario, scenarioSchema } from './scenario/scenario.js';
export { writeCsv } from './write/csv.js';
export { writeLevels } from './write/levels.js';
