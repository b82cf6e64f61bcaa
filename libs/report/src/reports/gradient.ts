import type { ScenarioGradientCheck } from 'ductwave/inversion';
import { decadeAxis } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { SERIES } from '../drawing/colours.js';
import { curvesFigure, type CurvePoint } from '../figures/curves.js';
import type { GradientReportInput } from '../inputs.js';
import { figures, section, table } from '../page/blocks.js';
import { page } from '../page/page.js';
import { extent } from '../sampling.js';
import { significant } from '../wording.js';

type Row = ScenarioGradientCheck['rows'][number];

const VERDICTS = { right: 'agree', wrong: 'DISAGREE', 'cannot tell': 'cannot tell' };
const UNKNOWN_AXIS = {
  label: 'Unknown (row of the table)',
  tickFormat: (row: number) => (Number.isInteger(row) ? `${row}` : ''),
};

/** A logarithmic axis has no place for exact agreement, so that is drawn at the rounding unit. */
const visible = (relativeError: number): number => Math.max(relativeError, Number.EPSILON / 2);

const valuesOf = (...curves: readonly CurvePoint[][]): number[] => curves.flat().map(({ y }) => y);

function stepFigure({ stepErrors }: ScenarioGradientCheck): Figure {
  const oneSided = stepErrors.map((point) => ({ x: point.step, y: visible(point.oneSided) }));
  const central = stepErrors.map((point) => ({ x: point.step, y: visible(point.central) }));
  return curvesFigure({
    title: 'Finite-difference error against step size',
    caption:
      'If the gradient is right, the error falls with the step (one-sided) or its square (central), until rounding takes over on the left.',
    wide: true,
    x: decadeAxis('Step (in units of each unknown’s scale)', extent(stepErrors.map(({ step }) => step))),
    y: decadeAxis('Error (relative to reverse mode)', extent(valuesOf(oneSided, central))),
    curves: [
      { label: 'One-sided', colour: SERIES[1], shape: 'line', points: oneSided },
      { label: 'Central', colour: SERIES[0], shape: 'line', points: central },
    ],
  });
}

function rowFigures({ rows }: ScenarioGradientCheck): Figure[] {
  const pointsOf = (valueOf: (row: Row) => number): CurvePoint[] =>
    rows.map((row, i) => ({ x: i + 1, y: valueOf(row) }));
  const largest = extent(rows.map(({ reverse }) => Math.abs(reverse)))[1] || 1;
  const [forward, differences] = (['forward', 'finiteDifference'] as const).map((method) =>
    pointsOf((row) => visible(Math.abs(row[method] - row.reverse) / largest)),
  );
  return [
    curvesFigure({
      title: 'The gradient by each method',
      x: UNKNOWN_AXIS,
      y: { label: 'Derivative (loss per unit)', tickFormat: (tick: number) => significant(tick) },
      hasLongTicks: true,
      curves: [
        { label: 'Reverse', colour: SERIES[2], shape: 'line', points: pointsOf((row) => row.reverse) },
        { label: 'Forward', colour: SERIES[0], shape: 'dot', points: pointsOf((row) => row.forward) },
        {
          label: 'Finite differences',
          colour: SERIES[1],
          shape: 'ring',
          points: pointsOf((row) => row.finiteDifference),
        },
      ],
    }),
    curvesFigure({
      title: 'Difference from reverse mode',
      x: UNKNOWN_AXIS,
      y: decadeAxis('Difference (over the largest entry)', extent(valuesOf(forward, differences))),
      curves: [
        { label: 'Forward', colour: SERIES[0], shape: 'dot', points: forward },
        { label: 'Finite differences', colour: SERIES[1], shape: 'ring', points: differences },
      ],
    }),
  ];
}

/** The page for a check of the inversion's derivatives. */
export function gradientReport({ subject, warnings = [], check }: GradientReportInput): string {
  const comparisons = table({
    columns: ['Comparison', 'Relative difference', 'Limit', 'Verdict'],
    rows: check.comparisons.map(({ name, difference, limit, verdict }) => [
      name,
      significant(difference, 2),
      significant(limit, 2),
      VERDICTS[verdict],
    ]),
  });
  const derivatives = table({
    columns: ['Row', 'Unknown', 'Forward', 'Reverse', 'Finite differences', 'Their error', 'Verdict'],
    rows: check.rows.map((row, i) => [
      String(i + 1),
      row.name,
      ...[row.forward, row.reverse, row.finiteDifference].map((value) => significant(value, 9)),
      significant(row.finiteDifferenceError, 2),
      VERDICTS[row.verdict],
    ]),
  });
  return page({
    title: 'Gradient check',
    subject,
    warnings: [...warnings, ...check.warnings],
    facts: [
      ['The derivatives', VERDICTS[check.verdict]],
      ['Unknowns', String(check.rows.length)],
      ['Loss', significant(check.loss, 6)],
    ],
    sections: [
      section('Agreement', comparisons, figures([stepFigure(check), ...rowFigures(check)])),
      section('Derivatives of the loss', derivatives),
    ],
  });
}
