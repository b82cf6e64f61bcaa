import { mapColumns, readProfiles, type ColumnMap, type ProfileFile } from 'ductwave/formats';
import { badInput, unwrap } from './errors.js';
import type { Host } from './host.js';

/** The options that `withBulkOptions` adds. */
export interface BulkOptions {
  readonly column?: ColumnMap;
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
export function loadProfiles(host: Host, path: string, options: BulkOptions = {}): ProfileFile {
  const { under, windHeight, airHeight, elevation } = options;
  const soundings = under === undefined ? undefined : loadProfiles(host, under).profiles;
  const file = unwrap(
    readProfiles(unwrap(mapColumns(host.read(path), options.column)), {
      under: soundings,
      windHeightM: windHeight,
      airHeightM: airHeight,
      elevationM: elevation,
    }),
  );
  checkSensorHeights(path, file.format, options);
  host.warn(...file.warnings);
  return file;
}
