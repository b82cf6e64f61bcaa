import { findDucts, lowestTrappedHz, mainDucts, mAt, type Duct } from 'ductwave/atmosphere';
import { NOISE_M_UNITS } from '#internal/atmosphere';
import { type TimedProfile, writeProfiles } from 'ductwave/formats';
import type { OutputOptions } from '../arguments.js';
import { terminalHost } from '../io/input-file.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { type BulkOptions, loadProfiles } from '../../../common/src/profile-file.js';
import { fixed, growingTable } from '../io/table.js';
import { print, printable, printJsonLines, warningsSoFar } from '../io/terminal.js';
import { airStatistics, airStatisticsText } from '../statistics-tables.js';
import { isFine, summaryText, wholeText } from './text.js';

interface ProfileOptions extends OutputOptions, BulkOptions {
  readonly all?: boolean;
  readonly statistics?: boolean;
  readonly minDeficit?: number;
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

function jsonOf({ label, title, elevationM, bulk, profile, ducts }: Sounding, minDeficit?: number): object {
  const rated = (duct: Duct): object => ({ ...duct, lowestTrappedHz: lowestTrappedHz(profile, duct) });
  const main = mainDucts(profile, minDeficit);
  return {
    time: label,
    title,
    elevationM,
    ...bulk,
    ...profile,
    ducts: ducts.map(rated),
    mainDucts: main.map(rated),
  };
}

/** A sonde's thousands of levels hold hundreds of slight layers, so a person is shown only the main ones. */
const summaryOf = ({ profile }: Sounding, { all, minDeficit }: ProfileOptions): Duct[] | undefined =>
  isFine(profile) && !all ? mainDucts(profile, minDeficit) : undefined;

async function printEach(soundings: readonly Sounding[], options: ProfileOptions): Promise<void> {
  const { json, minDeficit } = options;
  if (soundings[0].bulk && !json) return print(bulkTable(soundings));
  for (const [index, sounding] of soundings.entries()) {
    const { heading, profile, ducts } = sounding;
    if (json) await printJsonLines([jsonOf(sounding, minDeficit)]);
    else {
      const main = summaryOf(sounding, options);
      const text = main ? summaryText(profile, main, minDeficit ?? NOISE_M_UNITS) : wholeText(profile, ducts);
      await print(`${index > 0 ? '\n' : ''}${printable(heading)}\n\n${text}`);
    }
  }
}

export async function runProfile(path: string, options: ProfileOptions): Promise<void> {
  const { profiles } = loadProfiles(terminalHost, path, options);
  checkOutputs(options.out, options.report);
  const soundings = profiles.map((sounding) => ({
    ...sounding,
    heading: sounding.title ?? (profiles.length > 1 ? `time ${sounding.label}` : path),
    ducts: findDucts(sounding.profile, options.minDeficit),
  }));

  if (options.statistics) {
    const statistics = airStatistics(profiles, options.minDeficit);
    await (options.json ? printJsonLines([statistics]) : print(airStatisticsText(statistics)));
  } else await printEach(soundings, options);
  if (options.out) writeAtomically(options.out, writeProfiles(profiles));
  if (options.report) {
    const { soundingsReport } = await import('ductwave/report');
    const labelled = soundings.map((sounding) => ({
      label: sounding.heading,
      profile: sounding.profile,
      ducts: summaryOf(sounding, options) ?? sounding.ducts,
    }));
    writeAtomically(
      options.report,
      soundingsReport({ subject: path, soundings: labelled, warnings: warningsSoFar() }),
    );
  }
}
