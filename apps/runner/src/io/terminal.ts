import { runFailure } from '../../../common/src/errors.js';
import { reasonOf } from './reason.js';

/** Windows reports a closed pipe as its end. */
const READER_GONE = ['EPIPE', 'EOF'];

let readerIsGone = false;
let redrawProgress: (() => void) | undefined;

/** Text from users' files must not be able to drive the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '�');

/** Keeps a progress bar below whatever is written while it is shown. */
export function keepBelowOutput(redraw: (() => void) | undefined): void {
  redrawProgress = redraw;
}

function write(stream: NodeJS.WriteStream, text: string, done?: (error?: Error | null) => void): void {
  const redraw = stream.isTTY ? redrawProgress : undefined;
  if (redraw) {
    process.stderr.cursorTo(0);
    process.stderr.clearLine(0);
  }
  stream.write(text, done);
  redraw?.();
}

/** Writes results to standard output, and waits for a slow reader. */
export function print(text: string): Promise<void> {
  if (readerIsGone) return Promise.resolve();
  return new Promise((resolve, reject) =>
    write(process.stdout, text, (error) => {
      readerIsGone = READER_GONE.includes((error as NodeJS.ErrnoException | null | undefined)?.code ?? '');
      if (error && !readerIsGone) reject(runFailure(`cannot write to standard output: ${reasonOf(error)}`));
      else resolve();
    }),
  );
}

export const printJsonLines = (values: readonly unknown[]): Promise<void> =>
  print(values.map((value) => `${JSON.stringify(value)}\n`).join(''));

/** True once the reader of standard output has left, as `head` does. */
export const outputIsClosed = (): boolean => readerIsGone;

/** Writes a line to standard error. */
export const tell = (message: string): void => write(process.stderr, `${printable(message)}\n`);

const WARNINGS_REMEMBERED = 1000;
const warned = new Set<string>();

/** Shows each warning once, however many time steps raise it. */
export function warn(...warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (warned.has(warning)) continue;
    if (warned.size === WARNINGS_REMEMBERED) warned.clear();
    warned.add(warning);
    tell(`warning: ${warning}`);
  }
}

export const warningsSoFar = (): string[] => [...warned];
