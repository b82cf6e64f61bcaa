/** A time as the user wrote it. */
export type TimeLabel = number | string;

export interface Timed {
  /** In the file's own unit; seconds since 1970 for dates. */
  readonly time: number;
  readonly label: TimeLabel;
}
