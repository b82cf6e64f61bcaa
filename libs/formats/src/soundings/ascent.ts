// From the levels of any sounding format to profiles above the ground.
import { firstFew } from '../profiles/doubts.js';
import { GIVE_ELEVATION, grounded, metres, NEAR_GROUND_M, profileAbove } from '../profiles/ground.js';
import { isWithin, RANGES } from '../ranges.js';
import { isoDate } from '../table/dates.js';
import { counted, refuse } from '../text/refusal.js';
import type { ProfileFile, ProfileOptions, Timed, TimedProfile } from '../types.js';
import { filled, type Placed } from './gaps.js';
import { isMeasured, type Level } from './level.js';
import { senseOf } from './sense.js';

export { airOfLevel, type Level } from './level.js';

/** One flight, up or down. */
export interface Ascent {
  /** Where it starts in a text file. */
  readonly line?: number;
  readonly station?: string;
  /** Since 1970. */
  readonly seconds?: number;
  /** Its time in a table, which is kept as it was written. */
  readonly timed?: Timed;
  /** The ground's elevation, where the file states it. */
  readonly groundM?: number;
  /** Set where nothing says that the lowest level is at the ground. That is always so of a descent. */
  readonly mayStartAloft?: boolean;
  readonly levels: Level[];
  isCutShort?: boolean;
}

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

/** The levels that have a refractivity, each above the one before. */
function usableLevels(levels: readonly Placed[]): Usable[] {
  const usable: Usable[] = [];
  for (const level of levels)
    if (
      isWithin(level.altitudeM, RANGES.altitudeM) &&
      level.n !== undefined &&
      level.altitudeM > (usable.at(-1)?.altitudeM ?? -Infinity)
    )
      usable.push({ ...level, n: level.n });
  return usable;
}

const titleOf = ({ station, seconds }: Ascent): string =>
  [station, seconds === undefined ? undefined : isoDate(seconds)].filter(Boolean).join(' ');

/** Or else the count of its usable levels, which are too few. */
function soundingOf(ascent: Ascent, name: string, { elevationM: givenM }: ProfileOptions): Sounding | number {
  const falls = isDescent(ascent.levels);
  const upward = falls ? ascent.levels.toReversed() : ascent.levels;
  const doubts = [...(ascent.isCutShort ? ['is cut short.'] : []), ...senseOf(upward, ascent.line)];
  const levels = filled(upward, givenM ?? ascent.groundM ?? 0, (doubt) => doubts.push(doubt));
  const usable = usableLevels(levels);
  if (usable.length < 2) return usable.length;

  const groundM = givenM ?? Math.min(ascent.groundM ?? Infinity, levels[0].altitudeM, usable[0].altitudeM);
  if ((givenM ?? ascent.groundM) === undefined && (falls || ascent.mayStartAloft) && groundM > NEAR_GROUND_M)
    doubts.push(
      `has its lowest level ${metres(groundM)} above sea level, and that is taken as the ground. If it is not, ${GIVE_ELEVATION}.`,
    );
  const above = grounded(
    profileAbove(
      groundM,
      usable.map(({ altitudeM }) => altitudeM),
      usable.map(({ n }) => n),
    ),
    true,
  );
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

/** Soundings keep their order. They are numbered from 1 unless each has a time of its own. */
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
  const areTimesDistinct = new Set(read.flatMap(({ timed }) => timed?.time ?? [])).size === read.length;
  const profiles = read.map(({ timed, sounding }, index) => ({
    ...(areTimesDistinct && timed ? timed : { time: index + 1, label: index + 1 }),
    ...sounding,
  }));
  return { format, profiles, warnings: firstFew(warnings) };
}
