// The file of --weather beside a live stream.
import { statSync } from 'node:fs';
import type { Input } from 'ductwave/formats';
import * as E from 'fp-ts/lib/Either.js';
import { EMPTY_LOG, readLog, type Log, type WeatherOptions } from '../../../common/src/weather.js';
import { badInput } from '../../../common/src/errors.js';
import { reasonOf } from '../io/reason.js';
import { readInput } from '../io/input-file.js';
import { warn } from '../io/terminal.js';

const LINE_ENDS = [10, 13];

/** The logger may be in the middle of a line. */
function wholeLines({ name, content }: Input): Input | undefined {
  const bytes = Buffer.from(content);
  const end = bytes.findLastIndex((byte) => LINE_ENDS.includes(byte)) + 1;
  const hasRows = /[\r\n]\s*[^\s#]/.test(bytes.subarray(0, end).toString('latin1'));
  // In UTF-16 a zero byte follows the line's end.
  return hasRows ? { name, content: bytes.subarray(0, bytes[end] === 0 ? end + 1 : end) } : undefined;
}

/** Beside a live stream the file is read again whenever it changes. Only at the start is a fault in it fatal. */
export function growingLog(path: string, options: WeatherOptions): () => Log {
  let [log, seen] = [EMPTY_LOG, ''];
  const refresh = (): void => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile())
      throw badInput(
        `${path}: beside a live stream, --weather needs a file that a logger adds to, not a pipe.`,
      );
    const mark = `${stats?.size} ${stats?.mtimeMs}`;
    if (mark === seen) return;
    seen = mark;
    const input = wholeLines(readInput(path));
    if (!input) return;
    const isFirst = log.kind === undefined;
    log = readLog(input, options);
    // Their counts change with every row, so they would never stop.
    if (isFirst && log.kind === 'bulk') warn(...log.warnings);
  };
  refresh();
  return () => {
    const tried = E.tryCatch(refresh, reasonOf);
    if (E.isLeft(tried)) warn(`${tried.left} The run goes on without new weather readings.`);
    return log;
  };
}
