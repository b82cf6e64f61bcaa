const [CLEAR, END, FIRST_FREE, WIDEST_BITS] = [256, 257, 258, 12];

/** TIFF's LZW, into no more room than a block has. The decoder of geotiff.js takes all that a file asks for. */
export function unpackLzw(packed: Uint8Array, maxBytes: number): Uint8Array {
  const bytes = new Uint8Array(maxBytes);
  // Each code stands for one word of the output so far, and the byte after it.
  let starts: number[] = [];
  let length = 0;
  for (let bit = 0; length < maxBytes;) {
    const width = Math.min(WIDEST_BITS, 32 - Math.clz32(FIRST_FREE + starts.length));
    if (bit + width > 8 * packed.length) break;
    const at = bit >>> 3;
    const window = (packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2];
    const code = (window >> (24 - width - (bit & 7))) & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      starts = [];
      continue;
    }
    const word = code - FIRST_FREE;
    if (word >= starts.length || starts.length >= 2 ** WIDEST_BITS) throw new Error('unknown LZW code');
    starts.push(length);
    if (code < CLEAR) bytes[length++] = code;
    else for (let i = starts[word]; i <= starts[word + 1]; i++) bytes[length++] = bytes[i];
  }
  return bytes.subarray(0, length);
}
