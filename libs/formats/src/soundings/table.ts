// Tables of weather with heights above sea level: Wyoming's CSV, sonde makers' exports and trackers' logs.
import type { Part, Parts } from '../profiles/parts.js';
import { onceEach } from '../profiles/series.js';
import type { ProfileFile, ProfileOptions } from '../types.js';
import { toProfiles, type Ascent } from './ascent.js';

/** What a file says of a flight, beside its rows. */
export type Flight = Part & Pick<Ascent, 'station' | 'seconds' | 'timed' | 'mayStartAloft'>;

function ascentOf({ entries, ...stated }: Flight): Ascent {
  const [{ line, time }] = entries;
  return { line, levels: entries, ...(time.kind === 'date' && { seconds: time.time }), ...stated };
}

export function soundingTableProfiles(
  format: ProfileFile['format'],
  { parts, warnings }: Parts & { readonly parts: readonly Flight[] },
  options: ProfileOptions,
): ProfileFile {
  const inFileOrder = parts.toSorted((a, b) => a.entries[0].line - b.entries[0].line);
  const file = toProfiles(format, inFileOrder.map(ascentOf), options);
  return { ...file, warnings: [...onceEach(warnings), ...file.warnings] };
}
