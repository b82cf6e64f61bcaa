import type { BulkProfile, Profile, Waves, Weather } from 'ductwave/atmosphere';
import type { Measurements } from 'ductwave/inversion';
import type { Either } from 'fp-ts/lib/Either.js';
import type { Input } from './input.js';
import type { Timed, TimeLabel } from './timed.js';

export type { Input, Timed, TimeLabel };

export interface FormatFailure {
  readonly kind: 'bad-input' | 'too-large';
  /** Complete as it is: it names the file and the place. */
  readonly message: string;
  readonly file: string;
  readonly line?: number;
}

export type Parsed<A> = Either<FormatFailure, A>;

/** Fetches a file that a scenario refers to, by the path written there. */
export type ReadFile = (path: string) => Either<{ readonly message: string }, Input>;

export type TimeStep = Measurements & Timed;

/** A profile, and what else its source tells. */
export interface Air {
  readonly profile: Profile;
  /** At the lowest level, where the profile comes from weather readings. */
  readonly surfaceWeather?: Weather;
  /** These two come with a reading over the sea. */
  readonly bulk?: Pick<BulkProfile, 'ductHeightM' | 'stabilityPerM' | 'isReliable'>;
  readonly waves?: Waves;
}

export interface ProfileOptions {
  /** The ground's height above sea level, from which the file's heights are then counted. */
  readonly elevationM?: number;
  /** Of the sensors over the sea, where the file does not give them. */
  readonly windHeightM?: number;
  readonly airHeightM?: number;
  /** Soundings to put above their readings. */
  readonly under?: readonly TimedProfile[];
}

export interface TimedProfile extends Timed, Air {
  /** A sounding's station and date. */
  readonly title?: string;
  /** The height above sea level of the profile's 0, where the file's heights are above the sea. */
  readonly elevationM?: number;
  /** What had to be assumed of this profile. The file's warnings say each kind once. */
  readonly doubts?: readonly string[];
}

export interface ProfileFile {
  readonly format:
    | 'table'
    | 'bulk'
    | 'ndbc'
    | 'wyoming-text'
    | 'wyoming-csv'
    | 'sonde-table'
    | 'gsl'
    | 'bufkit'
    | 'spc'
    | 'igra2-raw'
    | 'igra2-derived'
    | 'netcdf';
  readonly profiles: readonly TimedProfile[];
  readonly warnings: readonly string[];
}
