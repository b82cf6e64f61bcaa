// All that the page can ask of a worker. It starts several, so that it can stop one in the middle of its work.
import { expose, proxy, type ProxyMarked } from 'comlink';
import type { RunHeader } from '../../../common/src/run.js';
import { costsOf, derivativesOf } from './engine.js';
import { fieldsOf, setField } from './fields.js';
import { drag } from './handles.js';
import { setFiles } from './host.js';
import { nextBatch, startRun } from './recovery.js';
import { namesFile, recognise, textOfScenario, useFile } from './roles.js';
import { createViewer, type Viewer } from './run-pictures.js';
import { sceneryOf } from './scenery.js';
import { simulationFile } from './simulation-files.js';

const computing = {
  setFiles,
  recognise,
  namesFile,
  textOfScenario,
  useFile,
  fieldsOf,
  setField,
  drag,
  sceneryOf,
  simulationFile,
  startRun,
  nextBatch,
  viewerOf: (header: RunHeader): Viewer & ProxyMarked => proxy(createViewer(header)),
  derivativesOf,
  costsOf,
};

export type Computing = typeof computing;

expose(computing);
