import { limits } from '../limits.js';
import type { Input } from '../types.js';
import { decodeCodePage } from './code-page.js';
import { refuse, refuseSize } from './refusal.js';

const SAMPLE_BYTES = 4096;

const NOT_TEXT: readonly (readonly [signature: readonly number[], remedy: string])[] = [
  [[0x50, 0x4b, 3, 4], 'this is a zip archive or a workbook. Unpack it, or save the sheet as CSV.'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'this is an Excel workbook. Save the sheet as CSV.'],
  [[0x1f, 0x8b], 'this is a gzip archive. Unpack it first.'],
];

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
  const match = NOT_TEXT.find(([signature]) => signature.every((byte, i) => bytes[i] === byte));
  if (match) refuse(match[1]);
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

export function decode({ content }: Input, maxBytes: number = limits.fileBytes): string {
  if (content.length > maxBytes)
    refuseSize(`the file is larger than the limit of ${maxBytes / 2 ** 20} MiB.`);
  const text = typeof content === 'string' ? content.replace(/^\uFEFF/, '') : decodeBytes(content);
  if (text.slice(0, SAMPLE_BYTES).includes('\0'))
    refuse('this is not text. Save it as UTF-8 or UTF-16 text.');
  if (!/\S/.test(text)) refuse('the file is empty.');
  checkLineCount(text);
  return text;
}
