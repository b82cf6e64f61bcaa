import { limits } from '../limits.js';
import { decodeNarrow, refuseArchive, utf16Of } from './decode.js';
import { refuseSize } from './refusal.js';

export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
  /** Set on a stream's last line, if no line end followed it. */
  readonly isUnended?: boolean;
}

const [CARRIAGE_RETURN, LINE_FEED] = [13, 10];
/** Enough to tell UTF-16 and archives. */
const SIGNATURE_BYTES = 4;

export function checkLineLength(length: number, line: number): void {
  if (length > limits.lineCharacters)
    refuseSize(`the line is longer than the limit of ${limits.lineCharacters} characters.`, line);
}

/** The lines of a text with any line ends, numbered on from `linesBefore`. */
export function* linesOf(text: string, linesBefore = 0): Generator<Line> {
  const lineEnd = /\r\n?|\n/g;
  for (let start = 0, number = linesBefore + 1; start < text.length; number++) {
    const match = lineEnd.exec(text);
    const end = match?.index ?? text.length;
    checkLineLength(end - start, number);
    yield { text: text.slice(start, end), number };
    start = match ? lineEnd.lastIndex : end;
  }
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** Text as it arrives. Without UTF-16 it is decoded by whole lines, so that no character is cut in two. */
async function* decoded(chunks: AsyncIterable<Uint8Array | string>): AsyncGenerator<string> {
  let held: Uint8Array = new Uint8Array();
  let isEncodingKnown = false;
  let wide: TextDecoder | undefined;
  for await (const chunk of chunks) {
    held = joined(held, typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk);
    if (!isEncodingKnown) {
      if (held.length < SIGNATURE_BYTES) continue;
      refuseArchive(held);
      const utf16 = utf16Of(held);
      wide = utf16 && new TextDecoder(utf16);
      isEncodingKnown = true;
    }
    const lineEnd = held.findLastIndex((byte) => byte === LINE_FEED || byte === CARRIAGE_RETURN);
    const ready = wide || held.length - lineEnd > limits.lineCharacters ? held.length : lineEnd + 1;
    yield wide ? wide.decode(held, { stream: true }) : decodeNarrow(held.subarray(0, ready));
    held = held.subarray(ready);
  }
  yield decodeNarrow(held);
}

/** Each line as soon as its end has arrived, in batches. */
export async function* streamLines(chunks: AsyncIterable<Uint8Array | string>): AsyncGenerator<Line[]> {
  let unfinished = '';
  let count = 0;
  let awaitsLineFeed = false;
  for await (const piece of decoded(chunks)) {
    if (piece === '') continue;
    const text: string = unfinished + (awaitsLineFeed && piece.startsWith('\n') ? piece.slice(1) : piece);
    const end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    const lines = [...linesOf(text.slice(0, end), count)];
    count += lines.length;
    unfinished = text.slice(end);
    awaitsLineFeed = text.endsWith('\r');
    yield lines;
    checkLineLength(unfinished.length, count + 1);
  }
  yield Array.from(linesOf(unfinished, count), (line) => ({ ...line, isUnended: true }));
}
