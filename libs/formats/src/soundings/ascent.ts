// From the levels of any sounding format to profiles above the ground.
import { modifiedRefractivity } from 'ductwave/atmosphere';
import type { Ascent } from '../input.js';
import { aloftDoubts, cutAtGround, grounded } from '../profiles/ground.js';
import { isShort, legsOf, rising } from '../profiles/legs.js';
import { onceEach, ownTimes } from '../profiles/series.js';
import { isWithin, RANGES } from '../ranges.js';
import { isoDate } from '../table/dates.js';
import { counted, refuse } from '../text/refusal.js';
import type { ProfileFile, ProfileOptions, Timed, TimedProfile } from '../types.js';
import { filled, type Placed } from './gaps.js';
import { isMeasured, type Level } from './level.js';
import { senseOf } from './sense.js';

export type { Ascent };
export { airOfLevel, type Level } from './level.js';

type Usable = Placed & { readonly n: number };
type Sounding = Omit<TimedProfile, keyof Timed>;

function isDescent(levels: readonly Level[]): boolean {
  const measured = levels.filter(isMeasured);
  const changeOf = (key: 'pressureHPa' | 'altitudeM'): number => {
    const values = measured.map((level) => level[key]).filter((value) => isWithin(value, RANGES[key]));
    return values[values.length - 1] - values[0];
  };
  return (changeOf('pressureHPa') || -changeOf('altitudeM')) > 0;
}

/** Where a format marks its soundings, a second flight inside one must not be spliced on to the first. */
function firstFlightIn(levels: Level[]): Level[] {
  const legs = legsOf(levels, (level) => (isMeasured(level) ? level.altitudeM : undefined));
  return legs.length > 1 && !legs.slice(0, 2).some(isShort) ? legs[0].items : levels;
}

const isUsable = (level: Placed): level is Usable =>
  level.n !== undefined && isWithin(level.altitudeM, RANGES.altitudeM);

const titleOf = ({ station, seconds }: Ascent): string =>
  [station, seconds === undefined ? undefined : isoDate(seconds)].filter(Boolean).join(' ');

/** Or else the count of its usable levels, which are too few. */
function soundingOf(ascent: Ascent, name: string, { elevationM: givenM }: ProfileOptions): Sounding | number {
  const flight = firstFlightIn(ascent.levels);
  const falls = isDescent(flight);
  const upward = falls ? flight.toReversed() : flight;
  const doubts = senseOf(upward, ascent.line);
  if (ascent.isCutShort) doubts.push('is cut short.');
  if (flight !== ascent.levels)
    doubts.push(
      `turns back after ${flight.length} levels, and the rest is left out. Give each flight its own header or file.`,
    );
  const levels = filled(upward, givenM ?? ascent.groundM ?? 0, (doubt) => doubts.push(doubt));
  const usable = rising(levels.filter(isUsable));
  if (usable.length < 2) return usable.length;

  const groundM = givenM ?? Math.min(ascent.groundM ?? Infinity, levels[0].altitudeM, usable[0].altitudeM);
  if ((givenM ?? ascent.groundM) === undefined && (falls || ascent.mayStartAloft))
    doubts.push(...aloftDoubts(groundM));
  const heightsM = usable.map(({ altitudeM }) => Number((altitudeM - groundM).toFixed(9)));
  const m = usable.map(({ n }, i) => modifiedRefractivity(n, heightsM[i]));
  const above = grounded(cutAtGround({ heightsM, m }), true);
  doubts.push(...above.doubts);
  const [title, surfaceWeather] = [
    titleOf(ascent),
    usable.find(({ altitudeM }) => altitudeM >= groundM)?.weather,
  ];
  const hasHeights = upward.some(({ altitudeM }) => altitudeM !== undefined);
  return {
    ...(title && { title }),
    ...((hasHeights || givenM !== undefined) && { elevationM: groundM }),
    ...(surfaceWeather && { surfaceWeather }),
    profile: above.profile,
    ...(doubts.length > 0 && { doubts: doubts.map((doubt) => `${name} ${doubt}`) }),
  };
}

/** Soundings keep their order. */
export function toProfiles(
  format: ProfileFile['format'],
  ascents: Iterable<Ascent>,
  options: ProfileOptions = {},
): ProfileFile {
  const read: { timed?: Timed; sounding: Sounding }[] = [];
  const warnings: string[] = [];
  for (const ascent of ascents) {
    const { line, seconds } = ascent;
    const name = line === undefined ? 'the sounding' : `the sounding on line ${line}`;
    const sounding = soundingOf(ascent, name, options);
    if (typeof sounding === 'number')
      warnings.push(`left out ${name}, which has ${counted(sounding, 'usable level')}.`);
    else {
      warnings.push(...(sounding.doubts ?? []));
      const timed =
        ascent.timed ?? (seconds === undefined ? undefined : { time: seconds, label: isoDate(seconds) });
      read.push({ timed, sounding });
    }
  }
  if (read.length === 0)
    refuse('no sounding has two levels with height, pressure, temperature and humidity.');
  const times = ownTimes(read.map(({ timed }) => timed));
  const profiles = read.map(({ sounding }, i) => ({ ...times[i], ...sounding }));
  return { format, profiles, warnings: onceEach(warnings) };
}
