import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scenarioJsonSchema, starterScenario } from 'ductwave/formats';
import { badInput } from '../../../common/src/errors.js';
import { checkOutputs, isDevice, writeAtomically } from '../io/output-file.js';
import { tell } from '../io/terminal.js';

interface InitOptions {
  readonly schema?: boolean;
  readonly force?: boolean;
}

const SCHEMA_NAME = 'scenario.schema.json';

export function runInit(path: string, options: InitOptions): void {
  const schemaPath = options.schema ? join(dirname(path), SCHEMA_NAME) : undefined;
  checkOutputs(path, schemaPath);
  if (/\.json$/i.test(path)) throw badInput(`${path}: JSON cannot hold the comments. Name a .yaml file.`);
  if (existsSync(path) && !isDevice(path) && !options.force) {
    throw badInput(`${path} exists already. Name another file, or add --force to replace it.`);
  }
  if (schemaPath) writeAtomically(schemaPath, `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
  const schemaLink = schemaPath ? `# yaml-language-server: $schema=${SCHEMA_NAME}\n` : '';
  writeAtomically(path, schemaLink + starterScenario);
  tell(`Wrote ${path}. Try: ductwave simulate ${path}`);
}
