import { ductStatistics, type DuctStatistics } from 'ductwave/atmosphere';
import type { Air } from 'ductwave/formats';
import { fixed, renderTable } from './io/table.js';

export interface AirStatistics extends DuctStatistics {
  readonly count: number;
  /** Of readings over the sea: those in air too stable for the theory. They are counted with the rest. */
  readonly unreliablePercent?: number;
}

export const airStatistics = (series: readonly Air[], minDeficit?: number): AirStatistics => ({
  count: series.length,
  ...ductStatistics(
    series.map(({ profile }) => profile),
    minDeficit,
  ),
  ...(series[0].bulk && {
    unreliablePercent: (100 * series.filter(({ bulk }) => !bulk?.isReliable).length) / series.length,
  }),
});

export function airStatisticsText({
  count,
  ductPercent,
  evaporationExceeded,
  unreliablePercent,
}: AirStatistics): string {
  const ducts = renderTable<[string, number]>(
    [
      { title: 'duct', cell: ([type]) => type, align: 'left' },
      { title: `% of ${count} times`, cell: ([, percent]) => fixed(percent, 1) },
    ],
    Object.entries(ductPercent),
  );
  const heights = evaporationExceeded.map(({ percent, heightM }) => `${fixed(heightM, 1)} m for ${percent}%`);
  return [
    ducts,
    ...(ductPercent.evaporation > 0
      ? [`The evaporation duct is higher than ${heights.join(', ')} of the time.\n`]
      : []),
    ...(unreliablePercent
      ? [`The air is too stable for a reliable duct ${fixed(unreliablePercent, 1)}% of the time.\n`]
      : []),
  ].join('\n');
}
