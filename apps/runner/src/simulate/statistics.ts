import type { Air } from 'ductwave/formats';
import { lossStatistics, type LossStatistics, type Receiver, type TotalLoss } from 'ductwave/propagation';
import { type Column, fixed, renderTable, rounded } from '../io/table.js';
import { print, printJsonLines } from '../io/terminal.js';
import { airStatistics, airStatisticsText } from '../statistics-tables.js';
import type { Field } from './fields.js';

interface Link extends Receiver {
  readonly frequencyHz: number;
}

export interface Tally {
  readonly add: (fields: readonly Field[]) => void;
  readonly print: (json: boolean | undefined) => Promise<void>;
}

function lossTable(rows: readonly (Link & LossStatistics)[]): string {
  const columns: Column<Link & LossStatistics>[] = [
    { title: 'GHz', cell: (row) => rounded(row.frequencyHz / 1e9) },
    { title: 'range m', cell: (row) => rounded(row.rangeM) },
    { title: 'height m', cell: (row) => rounded(row.heightM) },
    ...rows[0].exceeded.map(({ percent }, i) => ({
      title: `${percent}%`,
      cell: (row: LossStatistics) => fixed(row.exceeded[i].totalLossDb, 1),
    })),
    ...(rows[0].availablePercent === undefined
      ? []
      : [{ title: 'threshold met %', cell: (row: LossStatistics) => fixed(row.availablePercent, 2) }]),
  ];
  return `Total loss in dB that is exceeded for each share of the time:\n${renderTable(columns, rows)}`;
}

/** Keeps each link's loss through a series. */
export function startTally(series: readonly Air[]): Tally {
  const links: (Link & { readonly losses: Pick<TotalLoss, 'totalLossDb' | 'marginDb'>[] })[] = [];
  return {
    add: (fields) =>
      fields
        .flatMap(({ scene, samples }) =>
          samples.map((sample) => ({ frequencyHz: scene.source.frequencyHz, sample })),
        )
        .forEach(({ frequencyHz, sample: { rangeM, heightM, totalLossDb, marginDb } }, i) =>
          (links[i] ??= { frequencyHz, rangeM, heightM, losses: [] }).losses.push({ totalLossDb, marginDb }),
        ),
    print: (json) => {
      const air = airStatistics(series);
      const rows = links.map(({ losses, ...link }) => ({ ...link, ...lossStatistics(losses) }));
      return json
        ? printJsonLines(rows.map((row) => ({ ...row, ...air })))
        : print(`${lossTable(rows)}\n${airStatisticsText(air)}`);
    },
  };
}
