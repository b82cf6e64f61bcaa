import { findDucts, type Duct, type Profile } from 'ductwave/atmosphere';
import { readProfiles, writeProfiles } from 'ductwave/formats';
import type { OutputOptions } from '../arguments.js';
import { unwrap } from '../io/errors.js';
import { readInput } from '../io/input-file.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { fixed, growingTable, renderTable, type Column } from '../io/table.js';
import { print, printable, printJsonLines, warn } from '../io/terminal.js';

interface ProfileOptions extends OutputOptions {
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

export async function runProfile(path: string, options: ProfileOptions): Promise<void> {
  const { profiles, warnings } = unwrap(readProfiles(readInput(path)));
  checkOutputs(options.out, options.report);
  warn(...warnings);
  const soundings = profiles.map((sounding) => ({
    ...sounding,
    heading: sounding.title ?? (profiles.length > 1 ? `time ${sounding.label}` : path),
    ducts: findDucts(sounding.profile, options.minDeficit),
  }));

  for (const [index, { heading, label, title, elevationM, profile, ducts }] of soundings.entries()) {
    if (options.json) {
      await printJsonLines([{ time: label, title, elevationM, ...profile, ducts }]);
    } else {
      const ductsText = ducts.length > 0 ? renderTable(DUCT_COLUMNS, ducts) : 'No ducts.\n';
      await print(`${index > 0 ? '\n' : ''}${printable(heading)}\n\n${levelsTable(profile)}\n${ductsText}`);
    }
  }
  if (options.out) writeAtomically(options.out, writeProfiles(profiles));
  if (options.report) {
    const { soundingsReport } = await import('ductwave/report');
    const labelled = soundings.map(({ heading, profile, ducts }) => ({ label: heading, profile, ducts }));
    writeAtomically(options.report, soundingsReport({ subject: path, soundings: labelled, warnings }));
  }
}
