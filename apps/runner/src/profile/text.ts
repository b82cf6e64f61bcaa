// A profile and its ducts, for a person.
import { lowestTrappedHz, type Duct, type Profile } from 'ductwave/atmosphere';
import { fixed, growingTable, renderTable, rounded } from '../io/table.js';

/** More levels than this are summed up. */
const MOST_LEVELS_LISTED = 200;
const MOST_DUCTS_LISTED = 10;
/** Heights are printed to a tenth of a metre. */
const LOWEST_LISTED_M = 0.1;

export const isFine = ({ m }: Profile): boolean => m.length > MOST_LEVELS_LISTED;

const hertz = (hz: number): string =>
  hz < 1e9 ? `${rounded(hz / 1e6, 2)} MHz` : `${rounded(hz / 1e9, 2)} GHz`;

const ductsTable = (profile: Profile, ducts: readonly Duct[]): string =>
  renderTable<Duct>(
    [
      { title: 'duct', cell: (duct) => duct.type, align: 'left' },
      { title: 'bottom m', cell: (duct) => fixed(duct.bottomM, 1) },
      { title: 'layer base m', cell: (duct) => fixed(duct.baseM, 1) },
      { title: 'layer top m', cell: (duct) => fixed(duct.topM, 1) },
      { title: 'deficit M', cell: (duct) => fixed(duct.deficit, 2) },
      { title: 'traps above', cell: (duct) => hertz(lowestTrappedHz(profile, duct)) },
    ],
    ducts,
  );

function levelsTable({ heightsM, m }: Profile): string {
  const gradientBelow = (i: number): number => (1000 * (m[i] - m[i - 1])) / (heightsM[i] - heightsM[i - 1]);
  return growingTable<number>([
    { title: 'height m', cell: (i) => fixed(heightsM[i], 1) },
    { title: 'M', cell: (i) => fixed(m[i], 2), width: 8 },
    { title: 'M/km below', cell: (i) => fixed(gradientBelow(i), 0) },
  ])([...m.keys()].filter((i) => heightsM[i] <= 0 || heightsM[i] >= LOWEST_LISTED_M));
}

export const wholeText = (profile: Profile, ducts: readonly Duct[]): string =>
  `${levelsTable(profile)}\n${ducts.length > 0 ? ductsTable(profile, ducts) : 'No ducts.\n'}`;

/** Of `ducts`, those that trap the lowest frequencies, from the ground up. */
export function summaryText(profile: Profile, ducts: readonly Duct[], minDeficit: number): string {
  const { heightsM, m } = profile;
  const listed = ducts
    .map((duct) => ({ duct, hz: lowestTrappedHz(profile, duct) }))
    .sort((a, b) => a.hz - b.hz)
    .slice(0, MOST_DUCTS_LISTED)
    .map(({ duct }) => duct)
    .sort((a, b) => a.topM - b.topM);
  const unlisted = ducts.length - listed.length;
  return [
    `${m.length} levels from ${fixed(heightsM[0], 0)} to ${fixed(heightsM.at(-1), 0)} m. M is ${fixed(m[0], 1)} at the lowest.\n\n`,
    listed.length > 0 ? ductsTable(profile, listed) : `No duct has a deficit of ${minDeficit} or more.\n`,
    unlisted > 0 ? `And ${unlisted} more, for higher frequencies only.\n` : '',
    '\n--all lists every level, and every layer in which M falls.\n',
  ].join('');
}
