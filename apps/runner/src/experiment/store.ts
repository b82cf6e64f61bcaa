// A store is a folder with one file for each finished trial. Each is written atomically and says which study
// it belongs to, so shards can share a folder without locks, and folders can be copied together.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { asInverted } from '#internal/inversion';
import * as E from 'fp-ts/lib/Either.js';
import * as J from 'fp-ts/lib/Json.js';
import * as z from 'zod';
import manifest from '../../../../package.json' with { type: 'json' };
import { badInput } from '../../../common/src/errors.js';
import { reasonOf } from '../io/reason.js';
import { readInput } from '../io/input-file.js';
import { writeAtomically } from '../io/output-file.js';
import { warn } from '../io/terminal.js';
import { resultSchema, type TrialResult } from './score.js';
import { keyOf, type Study, type Trial } from './study.js';

const STORE_VERSION = 1;
const TRIAL_FILE = /^case-\d+-seed-\d+\.json$/;
const REMEDY = 'Name another folder with --store, or delete its trials with --fresh.';

const headerSchema = z.object({ version: z.number() });
const entrySchema = z.object({
  ductwave: z.string(),
  study: z.string(),
  trial: z.string(),
  result: resultSchema,
});

/** By `keyOf` their trial. */
export type Results = Map<string, TrialResult>;

interface Store {
  readonly load: () => Results;
  /** Makes the folder, so that one that cannot be written is refused before any long work. */
  readonly prepare: () => void;
  readonly save: (trial: Trial, result: TrialResult) => void;
  readonly clear: () => void;
}

/** Stands for everything that decides a trial but its seed, so that a study can be given more seeds. */
export function fingerprintOf({ cases, ...common }: Study): string {
  const hash = createHash('sha256').update(JSON.stringify(common));
  for (const one of cases)
    hash.update(JSON.stringify({ ...one, scenario: asInverted(one.scenario), seeds: undefined }));
  return hash.digest('hex');
}

function inFolder<A>(folder: string, action: () => A): A {
  try {
    return action();
  } catch (error) {
    throw badInput(`cannot keep trials in ${folder}: ${reasonOf(error)}. Name another folder with --store.`);
  }
}

/** Undefined for a damaged file. One that is whole but belongs elsewhere is refused. */
function readEntry(path: string, fingerprint: string): z.infer<typeof entrySchema> | undefined {
  const json = E.toUnion(J.parse(Buffer.from(readInput(path).content).toString()));
  const version = headerSchema.safeParse(json).data?.version;
  if (version !== undefined && version !== STORE_VERSION) {
    throw badInput(
      `${path} has store version ${version}, and this ductwave reads ${STORE_VERSION}. ${REMEDY}`,
    );
  }
  const entry = entrySchema.safeParse(json).data;
  if (entry && entry.study !== fingerprint) {
    throw badInput(`${path} is a result of another study, or of this one before it was changed. ${REMEDY}`);
  }
  if (entry && entry.ductwave !== manifest.version)
    warn(
      `Some trials in ${dirname(path)} were computed by ductwave ${entry.ductwave}, and this is ${manifest.version}. They are kept as they are; --fresh runs them again.`,
    );
  return entry;
}

export function openStore(folder: string, fingerprint: string): Store {
  const trialFiles = (): string[] =>
    inFolder(folder, () => (fs.existsSync(folder) ? fs.readdirSync(folder) : []))
      .filter((name) => TRIAL_FILE.test(name))
      .map((name) => join(folder, name));
  return {
    load: () => {
      const results: Results = new Map();
      for (const path of trialFiles()) {
        const entry = readEntry(path, fingerprint);
        if (entry) results.set(entry.trial, entry.result);
        else warn(`${path} is damaged, so that trial counts as not run.`);
      }
      return results;
    },
    prepare: () =>
      inFolder(folder, () => {
        fs.mkdirSync(folder, { recursive: true });
        fs.accessSync(folder, fs.constants.W_OK);
      }),
    save: (trial, result) => {
      const entry = {
        version: STORE_VERSION,
        ductwave: manifest.version,
        study: fingerprint,
        trial: keyOf(trial),
        result,
      };
      writeAtomically(join(folder, `${keyOf(trial)}.json`), `${JSON.stringify(entry)}\n`);
    },
    clear: () => trialFiles().forEach((path) => inFolder(folder, () => fs.rmSync(path))),
  };
}
