import type { Profile } from 'ductwave/atmosphere';
import {
  readMeasurements,
  type ColumnMap,
  type MeasurementFile,
  type MeasurementOptions,
} from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import { badInput, unwrap } from './errors.js';
import { loadScenario, type Host } from './host.js';
import { loadProfiles } from './profile-file.js';
import type { RunHeader, Step } from './run.js';
import { openWeather, type FollowLog, type WeatherOptions, type WithWeather } from './weather.js';

export interface JobOptions extends WeatherOptions {
  readonly column?: ColumnMap;
  readonly truth?: string;
  readonly window?: number;
  readonly state?: string;
}

/** What `track` and `invert` work on. */
export interface Job {
  readonly scenarioPath: string;
  readonly measurementsName: string;
  readonly scenario: Scenario;
  /** Absent for a live stream. */
  readonly recorded?: readonly Step[];
  /** The recorded steps, of the rows after a time alone. Absent for a live stream. */
  readonly recordedAfter?: (time: number) => readonly Step[];
  readonly withWeather: WithWeather;
  /** By time. */
  readonly truth?: ReadonlyMap<number, Profile>;
  readonly warnings: readonly string[];
}

function loadTruth(host: Host, path: string, recorded: readonly Step[] | undefined): Map<number, Profile> {
  const { profiles } = loadProfiles(host, path);
  const truth = new Map(profiles.map(({ time, profile }) => [time, profile]));
  if (recorded?.every(({ time }) => !truth.has(time))) {
    throw badInput(`${path} has no profile at any time of the measurements. Give both the same times.`);
  }
  return truth;
}

export const measurementOptions = ({ window, column, state }: JobOptions): MeasurementOptions => ({
  window,
  columns: column,
  isSaved: Boolean(state),
});

/** `measurements` is a file, or for a live stream the way to follow its weather. */
export function loadJob(
  host: Host,
  scenarioPath: string,
  measurements: string | FollowLog,
  options: JobOptions,
): Job {
  const given = loadScenario(host, scenarioPath);
  const { window } = options;
  if (window !== undefined && !given.receiversMove)
    throw badInput(
      `--window gathers the rows of a receiver that moves, but ${scenarioPath} lists its receivers. ` +
        'Write "receivers: from-measurements" there, or leave out --window.',
    );
  const input = typeof measurements === 'string' ? host.read(measurements) : undefined;
  const read =
    input &&
    ((after?: number): MeasurementFile =>
      unwrap(readMeasurements(input, given, { ...measurementOptions(options), after })));
  const table = read?.();
  return {
    scenarioPath,
    measurementsName: typeof measurements === 'string' ? measurements : 'standard input',
    scenario: table?.scenario ?? given,
    recorded: table?.steps,
    // A window may hold rows on both sides of that time.
    recordedAfter:
      table &&
      read &&
      ((after) =>
        window === undefined ? table.steps.filter(({ time }) => time > after) : read(after).steps),
    withWeather: openWeather(
      host,
      options,
      typeof measurements === 'string' ? (table?.steps ?? []) : measurements,
    ),
    truth: options.truth === undefined ? undefined : loadTruth(host, options.truth, table?.steps),
    warnings: table?.warnings ?? [],
  };
}

export const headerOf = (
  command: RunHeader['command'],
  job: Job,
  warnings: readonly string[],
): RunHeader => ({
  command,
  subject: `${job.scenarioPath} and ${job.measurementsName}`,
  scenario: job.scenario,
  truth: job.truth && [...job.truth].map(([time, profile]) => ({ time, profile })),
  warnings: [...job.warnings, ...warnings],
});
