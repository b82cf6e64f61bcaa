import { createReadStream, fstatSync, openSync, readSync } from 'node:fs';
import { needsUnpacking } from 'ductwave/formats';
import { badInput, CommandError } from '../../../common/src/errors.js';
import { reasonOf } from '../io/reason.js';
import { readInput } from '../io/input-file.js';
import { protectInput } from '../io/output-file.js';

const STANDARD_INPUT = 0;
const SIGNATURE_BYTES = 4;
/** A line with draws of air that changes along the path has some millions. */
export const MAX_LINE_CHARACTERS = 64e6;

export interface Line {
  readonly text: string;
  /** The file and the line's number, for a message. */
  readonly place: string;
}

export interface LineSource {
  readonly name: string;
  readonly isLive: boolean;
  readonly lines: AsyncIterable<Line>;
}

/** Windows PowerShell redirects a program's output as UTF-16. */
const decoderFor = ([first]: Uint8Array): TextDecoder =>
  new TextDecoder(first === 0xff ? 'utf-16le' : 'utf-8');

/** The lines that are not blank, each as soon as its end has come. */
export async function* linesOf(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Line> {
  let decoder: TextDecoder | undefined;
  let [text, number] = ['', 1];
  const place = (): string => `${name}, line ${number}`;
  try {
    for await (const chunk of chunks) {
      const pieces = (decoder ??= decoderFor(chunk)).decode(chunk, { stream: true }).split('\n');
      for (const [i, piece] of pieces.entries()) {
        text += piece;
        if (text.length > MAX_LINE_CHARACTERS)
          throw badInput(
            `${place()}: the line is longer than the limit of ${MAX_LINE_CHARACTERS} characters. Ask for fewer --draws.`,
          );
        if (i === pieces.length - 1) break;
        if (text.trim()) yield { text, place: place() };
        [text, number] = ['', number + 1];
      }
    }
  } catch (error) {
    throw error instanceof CommandError ? error : badInput(`${name}: ${reasonOf(error)}.`);
  }
  if (text.trim()) yield { text, place: place() };
}

/** A packed file is taken whole. A plain one may be of any length. */
async function* chunksOf(path: string, fd: number): AsyncGenerator<Uint8Array> {
  const opening = new Uint8Array(SIGNATURE_BYTES);
  if (fstatSync(fd).isFile()) readSync(fd, opening, { position: 0 });
  if (needsUnpacking(opening)) yield Buffer.from(readInput(path).content);
  else yield* createReadStream(path, { fd });
}

/** Opens a file, or standard input for -, and keeps this run from replacing it. */
export function openLines(path: string): LineSource {
  const name = path === '-' ? 'standard input' : path;
  try {
    const fd = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
    protectInput(fd);
    const chunks = path === '-' ? process.stdin : chunksOf(path, fd);
    return { name, isLive: !fstatSync(fd).isFile(), lines: linesOf(name, chunks) };
  } catch (error) {
    throw badInput(`${name}: ${reasonOf(error)}.`);
  }
}
