/** A copy with a buffer of its own. */
export const bufferOf = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/** Deflate packs at most a thousandfold, so one such piece cannot carry far past a limit. */
const PIECE_BYTES = 1 << 14;

/** Unpacks with the platform's own decoder, which checks the checksum. Gives up as soon as `maxBytes` is passed. */
export async function inflate(
  bytes: Uint8Array,
  format: 'gzip' | 'deflate',
  maxBytes: number,
): Promise<Uint8Array | undefined> {
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) =>
      offset < bytes.length
        ? stream.enqueue(new Uint8Array(bytes.subarray(offset, (offset += PIECE_BYTES))))
        : stream.close(),
  });
  const reader = pieces.pipeThrough(new DecompressionStream(format)).getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    length += next.value.length;
    if (length > maxBytes) return reader.cancel().then(() => undefined);
  }
  const whole = new Uint8Array(length);
  for (const chunk of chunks.toReversed()) whole.set(chunk, (length -= chunk.length));
  return whole;
}
