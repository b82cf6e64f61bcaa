// The log of --weather, and which of its times goes with each step of the radio.
import {
  mapColumns,
  readProfiles,
  readWeather,
  type ColumnMap,
  type Input,
  type ProfileFile,
  type Timed,
} from 'ductwave/formats';
import { isBulkLog } from '#internal/formats';
import { badInput, unwrap } from './errors.js';
import type { Host } from './host.js';
import { checkSensorHeights, type BulkOptions } from './profile-file.js';
import type { Step } from './run.js';

export interface WeatherOptions extends Pick<BulkOptions, 'windHeight' | 'airHeight'> {
  readonly weather?: string;
  readonly weatherColumn?: ColumnMap;
}

type Entry = Pick<Timed, 'time'> & Pick<Step, 'weather' | 'bulk'>;

export interface Log {
  /** Unknown while the file has no rows. */
  readonly kind?: 'sensors' | 'bulk';
  readonly times: readonly Entry[];
  /** The median time between its readings; 0 if it has only one time. */
  readonly spacing: number;
  readonly warnings: readonly string[];
}

/** Adds the log's reading to a step. `before` is the time of the step that the tracker took last. */
export type WithWeather = (step: Step, before?: number | null) => Step;

export const EMPTY_LOG: Log = { times: [], spacing: 0, warnings: [] };

/** Opens a log that is still being written, and gives it as it stands at each call. */
export type FollowLog = (path: string, options: WeatherOptions) => () => Log;

function logOf(kind: Log['kind'], times: readonly Entry[], warnings: readonly string[]): Log {
  const gaps = times
    .slice(1)
    .map(({ time }, i) => time - times[i].time)
    .sort((a, b) => a - b);
  return { kind, times, spacing: gaps[gaps.length >> 1] ?? 0, warnings };
}

export function readLog(given: Input, options: WeatherOptions): Log {
  const input = unwrap(mapColumns(given, options.weatherColumn));
  const { windHeight: windHeightM, airHeight: airHeightM } = options;
  const overSea: ProfileFile | undefined = unwrap(isBulkLog(input))
    ? unwrap(readProfiles(input, { windHeightM, airHeightM }))
    : undefined;
  checkSensorHeights(input.name, overSea?.format, options);
  if (overSea)
    return logOf(
      'bulk',
      overSea.profiles.map(({ time, bulk }) => ({ time, bulk })),
      overSea.warnings,
    );
  const { times, warnings } = unwrap(readWeather(input));
  return logOf(
    'sensors',
    times.map(({ time, readings }) => ({ time, weather: readings })),
    warnings,
  );
}

/**
 * The log's nearest time, if it is within the log's own spacing. A filter must not hear one reading of sensors twice,
 * so their time must also be within half of the interval since the step before. Bulk weather is a prior, and may repeat.
 */
function nearestWeather(
  { kind, times, spacing }: Log,
  time: number,
  before?: number | null,
): Entry | undefined {
  let [low, high] = [0, times.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = times[middle].time <= time ? [middle, high] : [low, middle];
  }
  const halfInterval = kind === 'bulk' ? Infinity : (time - (before ?? -Infinity)) / 2;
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

function recordedLog(host: Host, path: string, options: WeatherOptions, steps: readonly Step[]): () => Log {
  const log = readLog(host.read(path), options);
  host.warn(...log.warnings);
  if (log.times.length === 0)
    throw badInput(`${path} has a missing value in every row. Fill them in, or leave out --weather.`);
  if (!steps.some(({ time }) => nearestWeather(log, time)))
    throw badInput(
      `${path} has no reading near any time of the measurements. Give both the same kind of time, and the same zone. Map a spreadsheet's serial dates to "time_serial".`,
    );
  return () => log;
}

/** `steps` are those of a file, or for a live stream the way to follow its log. */
export function openWeather(
  host: Host,
  options: WeatherOptions,
  steps: readonly Step[] | FollowLog,
): WithWeather {
  const { weather: path, windHeight, airHeight } = options;
  if (path === undefined) {
    if ((windHeight ?? airHeight) !== undefined)
      throw badInput("--wind-height and --air-height are for a buoy's log. Give it with --weather.");
    if (options.weatherColumn)
      throw badInput('--weather-column is for the file of --weather. Give that too.');
    return (step) => step;
  }
  const currentLog =
    typeof steps === 'function' ? steps(path, options) : recordedLog(host, path, options, steps);
  let hasMatched = false;
  return (step, before) => {
    const log = currentLog();
    const nearest = nearestWeather(log, step.time, before);
    hasMatched ||= nearest !== undefined;
    const meanwhile = log.kind === 'sensors' ? 'the level of M is undetermined' : 'the radio is used alone';
    if (!hasMatched) host.warn(`${path} has no reading near the first steps. Until it has, ${meanwhile}.`);
    if (log.kind === 'sensors') return { ...step, weather: nearest?.weather ?? [] };
    return nearest ? { ...step, bulk: nearest.bulk } : step;
  };
}
