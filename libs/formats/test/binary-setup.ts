// What binary.test.ts and binary.slow.test.ts share.
import { unpack } from 'ductwave/formats';
import { workbookParts, zip } from './binary-files.js';
import { input } from './support.js';

export const unpacked = async (content: Uint8Array | Promise<Uint8Array>) =>
  unpack(input(await content, 'data'));
export const workbook = (...parts: Parameters<typeof workbookParts>) => zip(workbookParts(...parts));

/** A zip whose headers give its one file another size. */
export async function claiming(content: Uint8Array, size: number) {
  const bytes = Buffer.from(await zip({ a: content }, { dataDescriptor: false }));
  bytes.writeUInt32LE(size, 22);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}
