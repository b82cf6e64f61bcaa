/** Cyrillic words are made of high bytes alone; Western ones have an accent here and there. */
function codePageOf(bytes: Uint8Array): string {
  let run = 0;
  for (const byte of bytes) {
    run = byte >= 0xc0 ? run + 1 : 0;
    if (run === 3) return 'windows-1251';
  }
  return 'windows-1252';
}

/** Asked for a whole text at once, some releases of Node take Windows-1252 for Latin-1, which has no dashes. */
export const decodeCodePage = (bytes: Uint8Array): string =>
  new TextDecoder(codePageOf(bytes)).decode(bytes, { stream: true });
