// Putting a new file in the place of an old one.
import * as fs from 'node:fs';
import * as E from 'fp-ts/lib/Either.js';

/** Windows refuses to rename over a file that a reader or a virus scanner has open, mostly for a moment. */
const BUSY_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const WAITS_MS = [10, 30, 100, 300, 1000];

/** As far as this user and this drive allow. The mode given to `open` would be cut by the umask. */
export function takeOverAccess(descriptor: number, { uid, gid, mode }: fs.BigIntStats): void {
  for (const change of [
    () => fs.fchownSync(descriptor, -1, Number(gid)),
    () => fs.fchownSync(descriptor, Number(uid), -1),
    () => fs.fchmodSync(descriptor, Number(mode) & 0o777),
  ])
    E.tryCatch(change, E.toError);
}

export function renamePatiently(from: string, to: string, waitsMs: readonly number[] = WAITS_MS): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (waitsMs.length === 0 || !BUSY_CODES.includes((error as NodeJS.ErrnoException).code ?? ''))
      throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitsMs[0]);
    renamePatiently(from, to, waitsMs.slice(1));
  }
}
