import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { limits, type Input } from 'ductwave/formats';
import type { Host } from '../../../common/src/host.js';
import { badInput } from '../../../common/src/errors.js';
import { reasonOf } from './reason.js';
import { protectInput } from './output-file.js';
import { warn } from './terminal.js';
import { unpacked } from './unpacked.js';

const CHUNK_BYTES = 1 << 20;

/** A pipe or a device has no size to ask for, so what is read is counted too. */
function readAtMost(descriptor: number, maxBytes: number): Uint8Array {
  const tooLarge = new Error(
    `it is over the limit of ${Math.round(maxBytes / 2 ** 20)} MB. Split it, or thin it out`,
  );
  if (fstatSync(descriptor).size > maxBytes) throw tooLarge;
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (let total = 0; total <= maxBytes;) {
    const count = readSync(descriptor, chunk);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
    total += count;
  }
  throw tooLarge;
}

/** Runs `read` on the open file, and words its failure for the user. */
function reading<A>(path: string, read: (descriptor: number) => A): A {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return read(descriptor);
  } catch (error) {
    throw badInput(`${path}: ${reasonOf(error)}.`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A file that this run may go on to replace. */
export const readBytes = (path: string): Uint8Array =>
  reading(path, (descriptor) => readAtMost(descriptor, limits.fileBytes));

/** A file that this run must not replace, unpacked. One that is over the limit is refused before it is read. */
export function readInput(path: string, maxBytes: number = limits.fileBytes): Input {
  const content = reading(path, (descriptor) => {
    protectInput(descriptor);
    return readAtMost(descriptor, maxBytes);
  });
  return unpacked(path, content);
}

export const terminalHost: Host = {
  read: readInput,
  beside: (documentPath, path) => (isAbsolute(path) ? path : join(dirname(documentPath), path)),
  warn,
};
