import type { Air } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import { lossStatistics, type LossStatistics, type Receiver, type TotalLoss } from 'ductwave/propagation';
import { type Column, fixed, renderTable, rounded } from '../io/table.js';
import { print, printJsonLines, warn } from '../io/terminal.js';
import { airStatistics, airStatisticsText } from '../statistics-tables.js';
import type { Field } from '../../../common/src/fields.js';
import { fieldsOnAllCores } from './schedule.js';

interface Link extends Receiver {
  readonly frequencyHz: number;
}

export interface Tally {
  readonly add: (fields: readonly Field[]) => void;
  readonly print: (json: boolean | undefined) => Promise<void>;
}

/** Under 0.2 dB, and already the default over terrain. */
const CHECKED = { tolerance: 2e-2 };
/** Of a series longer than this, only an even sample is checked on finer meshes. */
const LONG_SERIES = { times: 2000, checked: 200, missDb: 0.5 };

/** `fieldsOnAllCores`, as closely as statistics need unless the scenario states a tolerance. */
export async function* fieldsForStatistics<Time extends Air>(
  scenario: Scenario,
  times: readonly Time[],
  placeOf: (time: Time) => string,
): AsyncGenerator<[Time, Field[]]> {
  if (scenario.tolerance !== undefined || times.length <= LONG_SERIES.times)
    return yield* fieldsOnAllCores(scenario, times, placeOf, CHECKED);

  const totalsOf = (fields: readonly Field[]): number[] =>
    fields.flatMap(({ samples }) => samples.map(({ totalLossDb }) => totalLossDb));
  const stride = Math.floor(times.length / LONG_SERIES.checked);
  const sample = new Map(times.filter((_, i) => i % stride === 0).map((time) => [time, [] as number[]]));
  for await (const [time, fields] of fieldsOnAllCores(scenario, times, placeOf, {
    ...CHECKED,
    isTrusted: true,
  })) {
    sample.get(time)?.push(...totalsOf(fields));
    yield [time, fields];
  }
  const missesDb: number[] = [];
  for await (const [time, fields] of fieldsOnAllCores(scenario, [...sample.keys()], placeOf, CHECKED))
    totalsOf(fields).forEach((totalDb, i) =>
      missesDb.push(Math.abs(totalDb - (sample.get(time)?.[i] ?? NaN))),
    );
  // A receiver in a null misses by much on any mesh, so a rare miss is no fault.
  const missed = missesDb.filter((missDb) => missDb > LONG_SERIES.missDb).length / missesDb.length;
  if (missed > 0.01)
    warn(
      `On finer meshes ${fixed(100 * missed, 0)}% of a sample of the losses change by over ${LONG_SERIES.missDb} dB. Give a tolerance to have every one checked.`,
    );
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
