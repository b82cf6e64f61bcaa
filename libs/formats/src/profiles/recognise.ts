import { isNdbc, ndbcProfiles } from '../bulk/ndbc.js';
import { bulkTableProfiles, lackedForBulk } from '../bulk/table.js';
import { isWithin, RANGES } from '../ranges.js';
import { toProfiles } from '../soundings/ascent.js';
import { bufkitAscents, isBufkit } from '../soundings/bufkit.js';
import { gslAscents, isGsl } from '../soundings/gsl.js';
import { igraAscents, igraFormatOf } from '../soundings/igra.js';
import { isMakersText, makersFlights } from '../soundings/makers.js';
import { isSpc, spcAscents } from '../soundings/spc.js';
import { soundingTableProfiles } from '../soundings/table.js';
import { isWyomingText, wyomingTextAscents } from '../soundings/wyoming-text.js';
import { rowsOf } from '../table/reader.js';
import { refuse } from '../text/refusal.js';
import type { ProfileFile, ProfileOptions } from '../types.js';
import { NEAR_GROUND_M } from './ground.js';
import { datumOf, isOfWeather, PROFILE_LOG, type ProfileRow } from './layout.js';
import { refuseOtherKinds } from './other-kinds.js';
import { partsOf, surveyOf } from './parts.js';
import { tableProfiles } from './table.js';

/** Every format shows itself within so many characters. */
export const OPENING_CHARACTERS = 100_000;

/** A table whose rows are levels. With weather above the sea it holds soundings. */
function levelTableProfiles(
  rows: Iterable<ProfileRow>,
  first: ProfileRow,
  options: ProfileOptions,
): ProfileFile {
  const [survey, datum] = [surveyOf(rows), datumOf(first)];
  // A low first height is a mast's, or one over the sea, unless the table is plainly a sonde's.
  const isSonde = isOfWeather(first) && (datum === 'sea' || survey.isTimeOnEachLevel);
  const isAboveSea = datum !== 'ground' && (isSonde || !isWithin(survey.lowestM, [0, NEAR_GROUND_M]));
  const isSounding = isAboveSea && isOfWeather(first);
  const { parts, warnings } = partsOf(rows, survey, isSounding);
  if (!isSounding) return tableProfiles({ parts, warnings }, { ...options, first, isAboveSea });
  const flights = parts.map((part) => {
    const [{ time }] = part.entries;
    const keepsTime = first.hasTime && !survey.isTimeOnEachLevel && (datum !== 'sea' || time.kind !== 'date');
    return { ...part, mayStartAloft: datum !== 'sea', ...(keepsTime && { timed: time }) };
  });
  return soundingTableProfiles(
    datum === 'sea' ? 'wyoming-csv' : 'sonde-table',
    { parts: flights, warnings },
    options,
  );
}

function profilesIn(text: string, options: ProfileOptions): ProfileFile {
  const opening = text.slice(0, OPENING_CHARACTERS);
  const igra = igraFormatOf(opening);
  if (igra) return toProfiles(igra, igraAscents(text, igra), options);
  if (isNdbc(opening)) return ndbcProfiles(text, options);
  if (isSpc(opening)) return toProfiles('spc', spcAscents(text), options);
  if (isWyomingText(opening)) return toProfiles('wyoming-text', wyomingTextAscents(text), options);
  if (isBufkit(opening)) return toProfiles('bufkit', bufkitAscents(text), options);
  if (isGsl(opening)) return toProfiles('gsl', gslAscents(text), options);
  if (/^\s*<(?:!doctype|html)/i.test(opening))
    refuse(
      'this web page holds no sounding. Save the "Text: List" page of a station and time that has data.',
    );
  if (isMakersText(opening)) return soundingTableProfiles('sonde-table', makersFlights(text), options);
  refuseOtherKinds(opening);
  const rows = rowsOf(text, PROFILE_LOG);
  const [first] = rows;
  const lacked = lackedForBulk(rows, first);
  if (lacked?.length === 0) return bulkTableProfiles(text, options);
  const file = levelTableProfiles(rows, first, options);
  const doubts = (lacked ?? []).map(
    (name) =>
      `with no column ${name}, each row is one level of a profile, and has no duct. Add it if these are readings over the sea.`,
  );
  return { ...file, warnings: [...doubts, ...file.warnings] };
}

export function recognise(text: string, options: ProfileOptions): ProfileFile {
  const { elevationM } = options;
  if (!isWithin(elevationM ?? 0, RANGES.elevationM))
    refuse(`the ground's elevation must be from ${RANGES.elevationM.join(' to ')} m.`);
  const file = profilesIn(text, options);
  if (elevationM !== undefined && file.profiles[0].bulk)
    refuse('readings over the sea count their heights from the water. Leave out the elevation.');
  return file;
}
