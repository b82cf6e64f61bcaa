import { findDucts, mAt, type Duct, type Profile } from 'ductwave/atmosphere';
import { type TimedProfile, writeProfiles } from 'ductwave/formats';
import type { OutputOptions } from '../arguments.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { type BulkOptions, loadProfiles } from '../io/profile-file.js';
import { fixed, growingTable, renderTable, type Column } from '../io/table.js';
import { print, printable, printJsonLines, warningsSoFar } from '../io/terminal.js';
import { airStatistics, airStatisticsText } from '../statistics-tables.js';

interface ProfileOptions extends OutputOptions, BulkOptions {
  readonly statistics?: boolean;
  readonly minDeficit?: number;
}

const DUCT_COLUMNS: readonly Column<Duct>[] = [
  { title: 'duct', cell: (duct) => duct.type, align: 'left' },
  { title: 'bottom m', cell: (duct) => fixed(duct.bottomM, 1) },
  { title: 'layer base m', cell: (duct) => fixed(duct.baseM, 1) },
  { title: 'layer top m', cell: (duct) => fixed(duct.topM, 1) },
  { title: 'deficit M', cell: (duct) => fixed(duct.deficit, 2) },
];

function levelsTable({ heightsM, m }: Profile): string {
  const gradientBelow = (i: number): number => (1000 * (m[i] - m[i - 1])) / (heightsM[i] - heightsM[i - 1]);
  return growingTable<number>([
    { title: 'height m', cell: (i) => fixed(heightsM[i], 1) },
    { title: 'M', cell: (i) => fixed(m[i], 2), width: 8 },
    { title: 'M/km below', cell: (i) => fixed(gradientBelow(i), 0) },
  ])([...m.keys()]);
}

interface Sounding extends TimedProfile {
  readonly heading: string;
  readonly ducts: readonly Duct[];
}

/** A buoy gives many readings, so each gets one row. */
function bulkTable(soundings: readonly Sounding[]): string {
  const width = soundings.reduce((widest, { label }) => Math.max(widest, String(label).length), 0);
  const deficitOf = ({ profile, bulk }: Sounding): number =>
    profile.m[0] - mAt(profile, bulk?.ductHeightM ?? 0);
  const othersOf = ({ ducts }: Sounding): string[] =>
    ducts.filter(({ baseM }) => baseM > 0).map(({ type, topM }) => `${type} duct to ${fixed(topM, 0)} m`);
  return growingTable<Sounding>([
    { title: 'time', cell: ({ label }) => printable(String(label)), width },
    { title: 'duct height m', cell: ({ bulk }) => fixed(bulk?.ductHeightM, 1) },
    { title: 'deficit M', cell: (sounding) => fixed(deficitOf(sounding), 1) },
    { title: 'stability /m', cell: ({ bulk }) => fixed(bulk?.stabilityPerM, 4) },
    {
      title: 'note',
      cell: (sounding) =>
        [...(sounding.bulk?.isReliable ? [] : ['stable air: unreliable']), ...othersOf(sounding)].join('; '),
      align: 'left',
    },
  ])(soundings);
}

async function printEach(soundings: readonly Sounding[], json: boolean | undefined): Promise<void> {
  if (soundings[0].bulk && !json) return print(bulkTable(soundings));
  for (const [index, { heading, label, title, elevationM, bulk, profile, ducts }] of soundings.entries()) {
    if (json) {
      await printJsonLines([{ time: label, title, elevationM, ...bulk, ...profile, ducts }]);
    } else {
      const ductsText = ducts.length > 0 ? renderTable(DUCT_COLUMNS, ducts) : 'No ducts.\n';
      await print(`${index > 0 ? '\n' : ''}${printable(heading)}\n\n${levelsTable(profile)}\n${ductsText}`);
    }
  }
}

export async function runProfile(path: string, options: ProfileOptions): Promise<void> {
  const { profiles } = loadProfiles(path, options);
  checkOutputs(options.out, options.report);
  const soundings = profiles.map((sounding) => ({
    ...sounding,
    heading: sounding.title ?? (profiles.length > 1 ? `time ${sounding.label}` : path),
    ducts: findDucts(sounding.profile, options.minDeficit),
  }));

  if (options.statistics) {
    const statistics = airStatistics(profiles, options.minDeficit);
    await (options.json ? printJsonLines([statistics]) : print(airStatisticsText(statistics)));
  } else await printEach(soundings, options.json);
  if (options.out) writeAtomically(options.out, writeProfiles(profiles));
  if (options.report) {
    const { soundingsReport } = await import('ductwave/report');
    const labelled = soundings.map(({ heading, profile, ducts }) => ({ label: heading, profile, ducts }));
    writeAtomically(
      options.report,
      soundingsReport({ subject: path, soundings: labelled, warnings: warningsSoFar() }),
    );
  }
}
