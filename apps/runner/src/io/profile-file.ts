import { mapColumns, readProfiles, type ProfileFile } from 'ductwave/formats';
import type { ColumnOptions } from '../arguments.js';
import { badInput, unwrap } from './errors.js';
import { readInput } from './input-file.js';
import { warn } from './terminal.js';

/** The options that `withBulkOptions` adds. */
export interface BulkOptions extends ColumnOptions {
  readonly elevation?: number;
  readonly under?: string;
  readonly windHeight?: number;
  readonly airHeight?: number;
}

/** Refuses a height that a file of this format would not use. */
export function checkSensorHeights(
  path: string,
  format: ProfileFile['format'] | undefined,
  { windHeight, airHeight }: BulkOptions,
): void {
  if (format !== 'ndbc' && (airHeight !== undefined || (windHeight !== undefined && format !== 'bulk')))
    throw badInput(
      `${path} is not an NDBC buoy file, so it gives its own heights. Leave out --wind-height and --air-height.`,
    );
}

/** Reads a series of profiles, and shows its warnings. */
export function loadProfiles(path: string, options: BulkOptions = {}): ProfileFile {
  const { under, windHeight, airHeight, elevation } = options;
  const soundings = under === undefined ? undefined : loadProfiles(under).profiles;
  const file = unwrap(
    readProfiles(unwrap(mapColumns(readInput(path), options.column)), {
      under: soundings,
      windHeightM: windHeight,
      airHeightM: airHeight,
      elevationM: elevation,
    }),
  );
  checkSensorHeights(path, file.format, options);
  warn(...file.warnings);
  return file;
}
