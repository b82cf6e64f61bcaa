// A run of `track` or `invert`, as its report and the web page see it.
import type { Timed } from 'ductwave/formats';
import type { Estimate, Measurements, Scenario } from 'ductwave/inversion';
import type { TimedProfile } from 'ductwave/report';
import type { MayBeCut } from '#internal/formats';

export type Step = Measurements & Timed & MayBeCut;

/** An estimate with its time as the user wrote it. */
export interface Answer {
  readonly label: Timed['label'];
  readonly estimate: Estimate;
  /** The receivers, by index, that gave a reading. A step that was not fitted has no other record of them. */
  readonly heard?: readonly number[];
}

export const heardIn = ({ readings }: Step): number[] => [
  ...new Set(readings.map(({ receiver }) => receiver)),
];

/** What is known of a run before its first answer. */
export interface RunHeader {
  readonly command: 'track' | 'invert';
  /** The names of its files. */
  readonly subject: string;
  readonly scenario: Scenario;
  readonly truth?: readonly TimedProfile[];
  readonly warnings: readonly string[];
}

/** The server's reply to `GET /run?from=N`: the answers from the Nth on, as many as fit one reply. */
export interface RunNews {
  /** Another run on the same port has another. */
  readonly id: string;
  /** Only for a page that asks with no `from`. */
  readonly header?: RunHeader;
  /** The number of the first of `answers`, counting from 0. It is past `from` if those between are no longer kept. */
  readonly first: number;
  readonly answers: readonly Answer[];
  /** How many answers the run has given. */
  readonly count: number;
  /** Since the last of them. */
  readonly ageMs?: number;
  /** The latest that the command has shown. */
  readonly warnings: readonly string[];
  readonly isOver: boolean;
}
