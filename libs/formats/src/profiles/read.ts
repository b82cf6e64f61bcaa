import { isNdbc, ndbcProfiles } from '../bulk/ndbc.js';
import { bulkTableProfiles, lackedForBulk } from '../bulk/table.js';
import { toProfiles } from '../soundings/ascent.js';
import { igraAscents, igraFormatOf } from '../soundings/igra.js';
import { isSpc, spcAscents } from '../soundings/spc.js';
import { isSoundingTable, wyomingCsvAscents } from '../soundings/wyoming-csv.js';
import { isWyomingText, wyomingTextAscents } from '../soundings/wyoming-text.js';
import { BULK_RANGES } from '../ranges.js';
import { rowsOf } from '../table/reader.js';
import { decode } from '../text/decode.js';
import { attempt, located, refuse } from '../text/refusal.js';
import type { Input, Parsed, ProfileFile, ProfileOptions } from '../types.js';
import { PROFILES } from './layout.js';
import { tableProfiles } from './table.js';

/** Every format shows itself within so many characters. */
export const OPENING_CHARACTERS = 100_000;

function recognise(text: string, options: ProfileOptions): ProfileFile {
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

/** Reads every profile of a table, a sounding file or a buoy's log. The format is recognised by the content. */
export const readProfiles = (input: Input, options: ProfileOptions = {}): Parsed<ProfileFile> =>
  attempt(input.name, () => {
    const { windHeightM, airHeightM, under } = options;
    const [least, most] = BULK_RANGES.heightM;
    if (![windHeightM, airHeightM].every((heightM = least) => heightM >= least && heightM <= most))
      refuse(`a sensor's height must be from ${least} to ${most} m.`);
    const file = recognise(decode(input), options);
    if (under && !file.profiles[0].bulk)
      refuse('only readings of a buoy or a ship can be put under a sounding, and this file holds none.');
    return { ...file, warnings: file.warnings.map((warning) => located(input.name, warning)) };
  });
