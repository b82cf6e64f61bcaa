import { kindOf, whyNotText } from '../binary/kinds.js';
import { limits } from '../limits.js';
import { isHgt } from '../terrain/tile.js';
import type { Input } from '../types.js';
import { decodeCodePage } from './code-page.js';
import { refuse, refuseSize } from './refusal.js';

const SAMPLE_BYTES = 4096;

/** By the byte-order mark or, without one, by the zero half of a Latin letter. */
export function utf16Of([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** UTF-8 where the bytes are valid as such, and a Windows code page otherwise. */
export function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeCodePage(bytes);
  }
}

export function refuseArchive(bytes: Uint8Array): void {
  const kind = kindOf(bytes);
  if (kind) refuse(whyNotText(kind));
}

function decodeBytes(bytes: Uint8Array): string {
  refuseArchive(bytes);
  const utf16 = utf16Of(bytes);
  return utf16 ? new TextDecoder(utf16).decode(bytes) : decodeNarrow(bytes);
}

function checkLineCount(text: string): void {
  if (text.length <= limits.fileLines) return;
  const lineEnd = /\r\n?|\n/g;
  for (let lines = 1; lineEnd.test(text); lines++)
    if (lines > limits.fileLines)
      refuseSize(`the file has more than the limit of ${limits.fileLines} lines. Split it.`);
}

export function checkSize({ content }: Input, maxBytes: number): void {
  if (content.length > maxBytes)
    refuseSize(`the file is larger than the limit of ${maxBytes / 2 ** 20} MiB.`);
}

export function decode(input: Input, maxBytes: number = limits.fileBytes): string {
  const { content, decoded } = input;
  if (decoded?.kind === 'soundings')
    refuse('this is a netCDF sounding, which serves only as a profile. Give a table here.');
  if (decoded || isHgt(input))
    refuse(
      'this is a map of heights. Cut a path from it in a scenario, with "terrain: { tiles: [FILE], from: { latitudeDeg, longitudeDeg }, to: { … } }".',
    );
  checkSize(input, maxBytes);
  const text = typeof content === 'string' ? content.replace(/^\uFEFF/, '') : decodeBytes(content);
  if (text.slice(0, SAMPLE_BYTES).includes('\0'))
    refuse('this is not text. Save it as UTF-8 or UTF-16 text.');
  if (!/\S/.test(text)) refuse('the file is empty.');
  checkLineCount(text);
  return text;
}
