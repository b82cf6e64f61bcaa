import type { Cost, CostRow, Method } from 'ductwave/autodiff';
import { decadeAxis } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { MUTED, SERIES } from '../drawing/colours.js';
import { extent } from '../sampling.js';
import { curvesFigure } from './curves.js';

const CURVES: readonly (readonly [Method, string, string])[] = [
  ['differences', 'Differences', SERIES[1]],
  ['forward', 'Forward', SERIES[0]],
  ['reverse', 'Reverse', SERIES[2]],
  ['value', 'The value alone', MUTED],
];

/** Less than this is within the noise of measuring it, and a logarithmic axis has no place for 0. */
const LEAST_KB = 1;

function costFigure(
  rows: readonly CostRow[],
  title: string,
  label: string,
  valueOf: (row: CostRow) => number | undefined,
): Figure[] {
  const measured = rows.flatMap((row) =>
    [valueOf(row) ?? []].flat().map((y) => ({ method: row.method, x: row.size, y })),
  );
  if (measured.length === 0) return [];
  const unit = rows.every(({ size, inputs }) => size === inputs) ? 'inputs' : 'as the problem counts it';
  return [
    curvesFigure({
      title,
      x: decadeAxis(`Size (${unit})`, extent(measured.map(({ x }) => x))),
      y: decadeAxis(label, extent(measured.map(({ y }) => y))),
      curves: CURVES.map(([method, name, colour]) => ({
        label: name,
        colour,
        shape: method === 'value' ? 'dashed' : 'line',
        points: measured.filter((point) => point.method === method),
      })),
    }),
  ];
}

export function costFigures({ rows }: Cost): Figure[] {
  const kinds = [false, true].map(
    (compiled) =>
      [rows.filter((row) => row.compiled === compiled), compiled ? 'compiled' : 'interpreted'] as const,
  );
  return [
    ...kinds.flatMap(([own, kind]) => costFigure(own, `Time, ${kind}`, 'One call (ms)', ({ ms }) => ms)),
    ...kinds.flatMap(([own, kind]) =>
      costFigure(own, `Memory, ${kind}`, 'Memory (kB)', ({ bytes }) =>
        bytes === undefined ? undefined : Math.max(LEAST_KB, bytes / 1e3),
      ),
    ),
  ];
}
