// The log of --weather, and which of its times goes with each step of the radio.
import { statSync } from 'node:fs';
import { readWeather, type Input, type TimedWeather } from 'ductwave/formats';
import * as E from 'fp-ts/lib/Either.js';
import { badInput, reasonOf, unwrap } from '../io/errors.js';
import { readInput } from '../io/input-file.js';
import { warn } from '../io/terminal.js';
import type { Step } from './job.js';

interface Log {
  readonly times: readonly TimedWeather[];
  /** The median time between its readings; 0 if it has only one time. */
  readonly spacing: number;
}

/** Adds the sensors' readings to a step. `before` is the time of the step that the tracker took last. */
export type WithWeather = (step: Step, before?: number | null) => Step;

const LINE_ENDS = [10, 13];

function logOf(times: readonly TimedWeather[]): Log {
  const gaps = times
    .slice(1)
    .map(({ time }, i) => time - times[i].time)
    .sort((a, b) => a - b);
  return { times, spacing: gaps[gaps.length >> 1] ?? 0 };
}

/**
 * The log's nearest time, if it is within the log's own spacing. A filter must not hear one reading twice,
 * so the time must also be within half of the interval since the step before.
 */
function nearestWeather(
  { times, spacing }: Log,
  time: number,
  before?: number | null,
): TimedWeather | undefined {
  let [low, high] = [0, times.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = times[middle].time <= time ? [middle, high] : [low, middle];
  }
  const halfInterval = (time - (before ?? -Infinity)) / 2;
  return times
    .slice(low, high + 1)
    .filter(
      (each) =>
        Math.abs(each.time - time) <= spacing &&
        each.time > time - halfInterval &&
        each.time <= time + halfInterval,
    )
    .sort((a, b) => Math.abs(a.time - time) - Math.abs(b.time - time))[0];
}

function recordedLog(path: string, steps: readonly Step[]): () => Log {
  const { times, warnings } = unwrap(readWeather(readInput(path)));
  warn(...warnings);
  if (times.length === 0)
    throw badInput(`${path} has a missing value in every row. Fill them in, or leave out --weather.`);
  const log = logOf(times);
  if (!steps.some(({ time }) => nearestWeather(log, time)))
    throw badInput(
      `${path} has no reading near any time of the measurements. Give both the same kind of time, and the same zone.`,
    );
  return () => log;
}

/** The logger may be in the middle of a line. */
function wholeLines({ name, content }: Input): Input | undefined {
  const bytes = Buffer.from(content);
  const end = bytes.findLastIndex((byte) => LINE_ENDS.includes(byte)) + 1;
  const hasRows = /[\r\n]\s*\S/.test(bytes.subarray(0, end).toString('latin1'));
  // In UTF-16 a zero byte follows the line's end.
  return hasRows ? { name, content: bytes.subarray(0, bytes[end] === 0 ? end + 1 : end) } : undefined;
}

/** Beside a live stream the file is read again whenever it changes. Only at the start is a fault in it fatal. */
function growingLog(path: string): () => Log {
  let [log, seen] = [logOf([]), ''];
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
    if (input) log = logOf(unwrap(readWeather(input)).times);
  };
  refresh();
  return () => {
    const tried = E.tryCatch(refresh, reasonOf);
    if (E.isLeft(tried)) warn(`${tried.left} The run goes on without new weather readings.`);
    return log;
  };
}

/** `recorded` is absent for a live stream. */
export function openWeather(path: string, recorded?: readonly Step[]): WithWeather {
  const currentLog = recorded ? recordedLog(path, recorded) : growingLog(path);
  let hasMatched = false;
  return (step, before) => {
    const nearest = nearestWeather(currentLog(), step.time, before);
    hasMatched ||= nearest !== undefined;
    if (!hasMatched)
      warn(`${path} has no reading near the first steps. Until it has, the level of M is undetermined.`);
    return { ...step, weather: nearest?.readings ?? [] };
  };
}
