import { isNdbc, ndbcProfiles } from '../bulk/ndbc.js';
import { bulkTableProfiles, lackedForBulk } from '../bulk/table.js';
import { toProfiles } from '../soundings/ascent.js';
import { igraAscents, igraFormatOf } from '../soundings/igra.js';
import { isSpc, spcAscents } from '../soundings/spc.js';
import { isSoundingTable, wyomingCsvAscents } from '../soundings/wyoming-csv.js';
import { isWyomingText, wyomingTextAscents } from '../soundings/wyoming-text.js';
import { rowsOf } from '../table/reader.js';
import { refuse } from '../text/refusal.js';
import type { ProfileFile, ProfileOptions } from '../types.js';
import { PROFILES } from './layout.js';
import { tableProfiles } from './table.js';

/** Every format shows itself within so many characters. */
export const OPENING_CHARACTERS = 100_000;

export function recognise(text: string, options: ProfileOptions): ProfileFile {
  const opening = text.slice(0, OPENING_CHARACTERS);
  const igra = igraFormatOf(opening);
  if (igra) return toProfiles(igra, igraAscents(text, igra));
  if (isNdbc(opening)) return ndbcProfiles(text, options);
  if (isSpc(opening)) return toProfiles('spc', spcAscents(text));
  if (isWyomingText(opening)) return toProfiles('wyoming-text', wyomingTextAscents(text));
  if (/^\s*<(?:!doctype|html)/i.test(opening))
    refuse(
      'this web page holds no sounding. Save the "Text: List" page of a station and time that has data.',
    );
  const rows = rowsOf(text, PROFILES);
  const [first] = rows;
  const lacked = lackedForBulk(rows, first);
  if (lacked?.length === 0) return bulkTableProfiles(text, options);
  const file = isSoundingTable(first)
    ? toProfiles('wyoming-csv', wyomingCsvAscents(rows))
    : tableProfiles(rows);
  const doubts = (lacked ?? []).map(
    (name) =>
      `with no column ${name}, each row is one level of a profile, and has no duct. Add it if these are readings over the sea.`,
  );
  return { ...file, warnings: [...doubts, ...file.warnings] };
}
