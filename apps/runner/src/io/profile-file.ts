import { readProfiles, type ProfileFile } from 'ductwave/formats';
import { badInput, unwrap } from './errors.js';
import { readInput } from './input-file.js';
import { warn } from './terminal.js';

/** The options that `withBulkOptions` adds. */
export interface BulkOptions {
  readonly under?: string;
  readonly windHeight?: number;
  readonly airHeight?: number;
}

/** Reads a series of profiles, and shows its warnings. */
export function loadProfiles(path: string, { under, windHeight, airHeight }: BulkOptions = {}): ProfileFile {
  const soundings = under === undefined ? undefined : loadProfiles(under).profiles;
  const file = unwrap(
    readProfiles(readInput(path), { under: soundings, windHeightM: windHeight, airHeightM: airHeight }),
  );
  if (
    (airHeight !== undefined && file.format !== 'ndbc') ||
    (windHeight !== undefined && !file.profiles[0].bulk)
  )
    throw badInput(
      `${path} is not an NDBC buoy file, so it gives its own heights. Leave out --wind-height and --air-height.`,
    );
  warn(...file.warnings);
  return file;
}
