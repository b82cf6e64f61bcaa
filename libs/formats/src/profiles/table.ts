import { modifiedRefractivity, refractivity } from 'ductwave/atmosphere';
import { curveThrough, type Point } from '../table/curve.js';
import { groupByTime, missingTimeHint } from '../table/series.js';
import { counted, quoted, refuse } from '../text/refusal.js';
import type { ProfileFile, Timed, TimedProfile } from '../types.js';
import { hasWeather, weatherIn, type ProfileRow } from './layout.js';
import { unitMistakeIn } from './plausible.js';

interface Group extends Timed {
  readonly points: Point[];
  heightsM?: Set<number>;
  firstRow?: ProfileRow;
  lowest?: { readonly heightM: number; readonly row: ProfileRow };
}

/** Beside M the weather is not read, so its cells may hold anything. */
const weatherOf = (row: ProfileRow): ReturnType<typeof weatherIn> =>
  !row.header.fields.has('m') && hasWeather((key) => row.header.fields.has(key)) ? weatherIn(row) : undefined;

export function mOf(row: ProfileRow, heightM: number): number | undefined {
  const { fields } = row.header;
  if (fields.has('m')) return row.value('m');
  // Beside weather readings, a column headed "n" may well count the rows.
  const weather = weatherOf(row);
  const n = hasWeather((key) => fields.has(key)) ? weather && refractivity(weather) : row.value('n');
  return n === undefined ? undefined : modifiedRefractivity(n, heightM);
}

function profileOf({ time, label, points, firstRow, lowest }: Group): TimedProfile {
  const { xs, ys } = curveThrough(points, 'height', firstRow && missingTimeHint(firstRow));
  const profile = { heightsM: xs, m: ys };
  const mistake = unitMistakeIn(profile);
  if (mistake) refuse(mistake, firstRow?.line);
  const surfaceWeather = lowest && weatherOf(lowest.row);
  return { time, label, profile, ...(surfaceWeather && { surfaceWeather }) };
}

export const gapWarnings = (lines: readonly number[]): string[] =>
  lines.length > 0
    ? [`left out ${counted(lines.length, 'row')} with a missing value, the first on line ${lines[0]}.`]
    : [];

/** Profiles from rows of M, N or weather readings, with heights above the ground. */
export function tableProfiles(rows: Iterable<ProfileRow>): ProfileFile {
  const gaps: number[] = [];
  let hasFurther = false;
  const groups = groupByTime(
    rows,
    (time): Group => ({ ...time, points: [] }),
    (group, row) => {
      group.firstRow ??= row;
      const heightM = row.required('height');
      // A sonde's drift may be headed "range" too, so a range counts only where a height comes again.
      if (row.header.fields.has('range')) {
        const heightsM = (group.heightsM ??= new Set());
        if (heightsM.has(heightM) && row.value('range')) return void (hasFurther = true);
        heightsM.add(heightM);
      }
      const m = mOf(row, heightM);
      if (m === undefined) return void gaps.push(row.line);
      group.points.push({ x: heightM, y: m, line: row.line });
      if (heightM < (group.lowest?.heightM ?? Infinity)) group.lowest = { heightM, row };
    },
  );
  const empty = groups.find(({ points }) => points.length === 0);
  if (empty) {
    const when = empty.firstRow?.hasTime ? ` at time ${quoted(String(empty.label))}` : '';
    refuse(`every value of the profile${when} is missing.`, empty.firstRow?.line);
  }
  return {
    format: 'table',
    profiles: groups.map(profileOf),
    warnings: [
      ...gapWarnings(gaps),
      ...(hasFurther ? ['it holds the air at several ranges, and only the first is read.'] : []),
    ],
  };
}
