import type { FileEntry } from '@zip.js/zip.js';
import { limits } from '../limits.js';
import { refuse, refuseSize } from '../text/refusal.js';

/** The files of an archive by their paths, each unpacked only when it is asked for. */
export type Archive = ReadonlyMap<string, () => Promise<Uint8Array>>;

/** What macOS and Windows add to a folder unasked. */
const LITTER = /(?:^|\/)(?:__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

export const refuseUnpackedSize = (): never =>
  refuseSize(
    `the file unpacks to more than the limit of ${limits.fileBytes / 2 ** 20} MiB. Unpack it, and split it.`,
  );

/** Into just the room that the entry claims, so that a false claim fails. */
async function contentOf(entry: FileEntry): Promise<Uint8Array> {
  if (entry.encrypted) refuse('the archive has a password. Unpack it first.');
  const bytes = new Uint8Array(entry.uncompressedSize);
  let length = 0;
  await entry.getData(
    new WritableStream<Uint8Array>({
      write: (chunk) => {
        bytes.set(chunk, length);
        length += chunk.length;
      },
    }),
  );
  return bytes.subarray(0, length);
}

export async function openZip(bytes: Uint8Array): Promise<Archive> {
  const { Uint8ArrayReader, ZipReader } = await import('@zip.js/zip.js');
  const reader = new ZipReader(new Uint8ArrayReader(new Uint8Array(bytes)), {
    useWebWorkers: false,
    checkCrc32: true,
  });
  const files = new Map<string, () => Promise<Uint8Array>>();
  let [count, unpackedBytes] = [0, 0];
  for await (const entry of reader.getEntriesGenerator()) {
    if (++count > limits.archiveFiles)
      refuseSize(
        `the archive has more than the limit of ${limits.archiveFiles} files. Unpack the one that you need.`,
      );
    if (entry.directory || LITTER.test(entry.filename)) continue;
    files.set(entry.filename, () =>
      (unpackedBytes += entry.uncompressedSize) > limits.fileBytes ? refuseUnpackedSize() : contentOf(entry),
    );
  }
  return files;
}
