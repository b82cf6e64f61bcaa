import type { Profile } from 'ductwave/atmosphere';
import {
  readMeasurements,
  type MeasurementFile,
  type MeasurementOptions,
  type Timed,
} from 'ductwave/formats';
import type { Estimate, Measurements, Scenario } from 'ductwave/inversion';
import type { MayBeCut } from '#internal/formats';
import type { ColumnOptions, OutputOptions } from '../arguments.js';
import { badInput, unwrap } from '../io/errors.js';
import { loadScenario, readInput } from '../io/input-file.js';
import { protectInput } from '../io/output-file.js';
import { loadProfiles } from '../io/profile-file.js';
import { openWeather, type WeatherOptions, type WithWeather } from './weather.js';

const STANDARD_INPUT = 0;

export interface RecoverOptions extends OutputOptions, ColumnOptions, WeatherOptions {
  readonly truth?: string;
  readonly window?: number;
  readonly draws?: number;
  readonly state?: string;
}

export type Step = Measurements & Timed & MayBeCut;

/** An estimate with its time as the user wrote it. */
export interface Answer {
  readonly label: Timed['label'];
  readonly estimate: Estimate;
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

function loadTruth(path: string, recorded: readonly Step[] | undefined): Map<number, Profile> {
  const { profiles } = loadProfiles(path);
  const truth = new Map(profiles.map(({ time, profile }) => [time, profile]));
  if (recorded?.every(({ time }) => !truth.has(time))) {
    throw badInput(`${path} has no profile at any time of the measurements. Give both the same times.`);
  }
  return truth;
}

export const measurementOptions = ({ window, column, state }: RecoverOptions): MeasurementOptions => ({
  window,
  columns: column,
  isSaved: Boolean(state),
});

export function loadJob(scenarioPath: string, measurementsPath: string, options: RecoverOptions): Job {
  const given = loadScenario(scenarioPath);
  const { window } = options;
  if (window !== undefined && !given.receiversMove)
    throw badInput(
      `--window gathers the rows of a receiver that moves, but ${scenarioPath} lists its receivers. ` +
        'Write "receivers: from-measurements" there, or leave out --window.',
    );
  const input = measurementsPath === '-' ? undefined : readInput(measurementsPath);
  const read =
    input &&
    ((after?: number): MeasurementFile =>
      unwrap(readMeasurements(input, given, { ...measurementOptions(options), after })));
  const table = read?.();
  if (!table) protectInput(STANDARD_INPUT);
  return {
    scenarioPath,
    measurementsName: table ? measurementsPath : 'standard input',
    scenario: table?.scenario ?? given,
    recorded: table?.steps,
    // A window may hold rows on both sides of that time.
    recordedAfter:
      table &&
      read &&
      ((after) =>
        window === undefined ? table.steps.filter(({ time }) => time > after) : read(after).steps),
    withWeather: openWeather(options, table?.steps),
    truth: options.truth === undefined ? undefined : loadTruth(options.truth, table?.steps),
    warnings: table?.warnings ?? [],
  };
}
