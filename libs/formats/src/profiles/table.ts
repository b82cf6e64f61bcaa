import { modifiedRefractivity } from 'ductwave/atmosphere';
import { filled } from '../soundings/gaps.js';
import { senseOf } from '../soundings/sense.js';
import { curveThrough } from '../table/curve.js';
import { missingTimeHint } from '../table/series.js';
import { counted, quoted, refuse } from '../text/refusal.js';
import type { ProfileFile, ProfileOptions, Timed, TimedProfile } from '../types.js';
import { aloftDoubts, cutAtGround, grounded } from './ground.js';
import { isOfWeather, type ProfileRow } from './layout.js';
import { rising } from './legs.js';
import type { Entry, Part, Parts } from './parts.js';
import { gradientDoubts, unitMistakeIn } from './plausible.js';
import { onceEach, ownTimes } from './series.js';

type Row = Entry & { readonly altitudeM: number };

interface Table extends ProfileOptions {
  readonly first: ProfileRow;
  readonly isAboveSea: boolean;
  /** Gathers the lines that are left out. */
  readonly gaps: number[];
}

export const gapWarnings = (lines: readonly number[]): string[] =>
  lines.length > 0
    ? [`left out ${counted(lines.length, 'row')} with a missing value, the first on line ${lines[0]}.`]
    : [];

const hasHeight = (entry: Entry): entry is Row => entry.altitudeM !== undefined;
const hasValue = ({ m, n }: Entry): boolean => (m ?? n) !== undefined;

function upward({ entries, isFlight, isDescent }: Part, { first }: Table): Row[] {
  const rows = entries.filter(hasHeight);
  if (isFlight) return isDescent ? rows.reverse() : rows;
  const heading = quoted(first.header.fields.get('height')?.text ?? '');
  const lacking = entries.find((entry) => !hasHeight(entry));
  if (lacking) refuse(`${heading} has no value. Fill it in, or remove the row.`, lacking.line);
  return rows.sort((a, b) => a.altitudeM - b.altitudeM);
}

function profileOf(part: Part, table: Table, isAlone: boolean): Omit<TimedProfile, keyof Timed> {
  const { first, isAboveSea, elevationM: givenM, gaps } = table;
  const [{ line, time }] = part.entries;
  const rows = upward(part, table);
  const doubts = senseOf(rows, line);
  const isGappy = isOfWeather(first) && !rows.every(hasValue);
  const whole = (isGappy ? filled(rows, 0, (doubt) => doubts.push(doubt)) : rows).filter(hasValue);
  const kept = new Set(whole.map((row) => row.line));
  for (const entry of part.entries) if (!kept.has(entry.line)) gaps.push(entry.line);
  if (whole.length === 0)
    refuse(
      `every value of the profile${first.hasTime ? ` at time ${quoted(String(time.label))}` : ''} is missing.`,
      line,
    );

  const groundM = givenM ?? (isAboveSea ? rows[0].altitudeM : 0);
  if (givenM === undefined) doubts.push(...aloftDoubts(groundM));
  const levels = part.isFlight ? rising(whole) : whole;
  const points = levels.map(({ altitudeM, m, n = NaN, line }) => {
    const x = groundM === 0 ? altitudeM : Number((altitudeM - groundM).toFixed(9));
    return { x, y: m ?? modifiedRefractivity(n, x), line };
  });
  const { xs, ys } = curveThrough(points, 'height', missingTimeHint(first));
  const written = { heightsM: xs, m: ys };
  const mistake = unitMistakeIn(written);
  if (mistake) refuse(mistake, line);
  if (!isOfWeather(first)) doubts.push(...gradientDoubts(written, first.header.fields.has('m') ? 'm' : 'n'));

  const isGroundKnown = isAboveSea || givenM !== undefined;
  const { profile, doubts: assumed } = grounded(
    isGroundKnown ? cutAtGround(written) : written,
    isGroundKnown,
  );
  const surfaceWeather = levels.find(({ altitudeM }) => altitudeM >= groundM)?.weather;
  const named = [...doubts, ...assumed].map(
    (doubt) => `the profile${isAlone ? '' : ` from line ${line}`} ${doubt}`,
  );
  return {
    profile,
    ...(surfaceWeather && { surfaceWeather }),
    ...(isGroundKnown && { elevationM: groundM }),
    ...(named.length > 0 && { doubts: named }),
  };
}

/** Profiles from rows of M, N or weather readings. */
export function tableProfiles({ parts, warnings }: Parts, given: Omit<Table, 'gaps'>): ProfileFile {
  const table: Table = { ...given, gaps: [] };
  const times = ownTimes(parts.map(({ entries }) => entries[0].time));
  const profiles = parts
    .map((part, i) => ({ ...times[i], ...profileOf(part, table, parts.length === 1) }))
    .sort((a, b) => a.time - b.time);
  return {
    format: 'table',
    profiles,
    warnings: [
      ...gapWarnings(table.gaps.sort((a, b) => a - b)),
      ...onceEach(warnings),
      ...onceEach(profiles.flatMap(({ doubts = [] }) => doubts)),
    ],
  };
}
