import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { badInput } from '../../../common/src/errors.js';
import { isDevice, startDraft, writing, type Draft } from './output-file.js';
import { tell } from './terminal.js';

/** A file that gains a piece for each time step. What it held before is untouched until the first piece. */
export interface SeriesFile {
  readonly isEmpty: () => boolean;
  readonly append: (text: string) => void;
  readonly close: (isComplete: boolean) => void;
}

/** Takes its name only when the series is complete. */
export function atomicSeries(path: string): SeriesFile {
  let draft: Draft | undefined;
  return {
    isEmpty: () => draft === undefined,
    append: (text) => (draft ??= startDraft(path)).append(text),
    close: (isComplete) => {
      if (isComplete) draft?.publish();
      else if (draft) tell(`The results so far are in ${draft.abandon()}.`);
    },
  };
}

/** How much of a file a saved state accounts for, and how to know that file again. */
export interface Bookmark {
  readonly bytes: number;
  readonly tailHash: string;
}

export interface GrowingSeries extends SeriesFile {
  /** Flushes the file to the disk, and marks its end. */
  readonly bookmark: () => Bookmark | undefined;
}

const TAIL_BYTES = 1024;

function tailHash(descriptor: number, bytes: number): string {
  const tail = Buffer.alloc(Math.min(bytes, TAIL_BYTES));
  fs.readSync(descriptor, tail, 0, tail.length, bytes - tail.length);
  return createHash('sha256').update(tail).digest('hex');
}

/** Opens a file at its bookmark, dropping whatever a killed run wrote after it. */
function reopen(path: string, bookmark: Bookmark | undefined): number {
  // Windows cannot truncate a file that is open for appending.
  const descriptor = writing(path, () => fs.openSync(path, 'r+'));
  if (!bookmark || tailHash(descriptor, bookmark.bytes) !== bookmark.tailHash) {
    fs.closeSync(descriptor);
    throw badInput(
      `${path} is not the file that the saved state was writing. Move it away, or name another.`,
    );
  }
  writing(path, () => fs.ftruncateSync(descriptor, bookmark.bytes));
  return descriptor;
}

/** Grows under its own name, so that it can be read meanwhile and a resumed run can go on with it. */
export function growingSeries(path: string, resume?: { readonly from: Bookmark | undefined }): GrowingSeries {
  if (isDevice(path)) return { ...atomicSeries(path), bookmark: () => undefined };
  let descriptor = resume && fs.existsSync(path) ? reopen(path, resume.from) : undefined;
  let bytes = descriptor === undefined ? 0 : fs.fstatSync(descriptor).size;
  return {
    isEmpty: () => bytes === 0,
    append: (text) =>
      writing(path, () => {
        descriptor ??= fs.openSync(path, 'w+');
        for (let rest = Buffer.from(text); rest.length > 0;) {
          const count = fs.writeSync(descriptor, rest, 0, rest.length, bytes);
          [bytes, rest] = [bytes + count, rest.subarray(count)];
        }
      }),
    bookmark: () =>
      writing(path, () => {
        if (descriptor === undefined) return undefined;
        fs.fsyncSync(descriptor);
        return { bytes, tailHash: tailHash(descriptor, bytes) };
      }),
    close: () => {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    },
  };
}
