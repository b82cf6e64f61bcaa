import { existsSync } from 'node:fs';
import type { Tracker, TrackerState } from 'ductwave/inversion';
import * as z from 'zod';
import { badInput, unwrap } from '../../../common/src/errors.js';
import { readBytes } from '../io/input-file.js';
import { writeAtomically } from '../io/output-file.js';

const FORMAT = 'ductwave-track-state';
const VERSION = 1;

const envelope = z.object({ format: z.literal(FORMAT), version: z.number() });
const bookmark = z.object({ bytes: z.int().nonnegative(), tailHash: z.string() });
const contents = z.object({
  smooth: z.boolean(),
  /** The last step's time, as the user wrote it. */
  label: z.union([z.number(), z.string()]),
  tracker: z.unknown(),
  out: bookmark.optional(),
  history: bookmark.optional(),
});

/** All that `track --state` needs to go on after a step. */
export type Checkpoint = z.infer<typeof contents> & { readonly tracker: TrackerState };

export const saveCheckpoint = (path: string, checkpoint: Checkpoint): void =>
  writeAtomically(path, `${JSON.stringify({ format: FORMAT, version: VERSION, ...checkpoint })}\n`);

function parsedOrUndefined(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** The saved state, or nothing if there is none yet. One that this run cannot continue is refused. */
export function loadCheckpoint(path: string, tracker: Tracker, smooth: boolean): Checkpoint | undefined {
  // An empty file is what mktemp leaves.
  const bytes = existsSync(path) ? readBytes(path) : undefined;
  if (!bytes?.length) return undefined;
  const refusal = (reason: string): Error =>
    badInput(`${path} ${reason}. To start afresh, name another state file.`);
  const json = parsedOrUndefined(bytes);
  const version = envelope.safeParse(json).data?.version;
  if (version === undefined) throw refusal('is not a state saved by ductwave track');
  if (version !== VERSION)
    throw refusal(`is a state of version ${version}, and this release reads version ${VERSION}`);
  const saved = contents.safeParse(json).data;
  if (!saved) throw refusal('is damaged');
  const state = unwrap(tracker.restore(saved.tracker), path);
  if (saved.smooth !== smooth) throw refusal(`was saved ${saved.smooth ? 'with' : 'without'} --smooth`);
  return { ...saved, tracker: state };
}
