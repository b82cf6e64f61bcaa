import * as Plot from '@observablehq/plot';
import type { Estimate } from 'ductwave/inversion';
import { ERROR_LABEL, timeAxis, timePosition } from '../drawing/axes.js';
import type { Axis, Figure } from '../drawing/chart.js';
import { FOUND, INK, SERIES } from '../drawing/colours.js';
import { shortened, textWidthPx } from '../drawing/heading.js';
import { curvesFigure, type CurvePoint } from '../figures/curves.js';
import { waterfall } from '../figures/history.js';
import { estimateFigure, topOf } from '../figures/profile.js';
import type { ReportInput, TimedProfile } from '../inputs.js';
import type { Markup } from '../markup.js';
import { figures, paragraph, section, table, type Table } from '../page/blocks.js';
import { page } from '../page/page.js';
import { spread } from '../sampling.js';
import { atTime, frequencyText, significant } from '../wording.js';

const CURVES_IN_A_FIGURE = 6;
const MAX_FIGURES_OF_A_KIND = 6;
const MAX_RANKED_CASES = 40;

/** Over the seeds. One seed has no standard deviation. */
export interface MeanAndSpread {
  readonly mean: number;
  readonly sd?: number;
}

interface ReportedCase {
  readonly frequencyHz: number;
  /** A case has one of these two. */
  readonly snrDb?: number;
  readonly noiseDb?: number;
  readonly receivers: string;
  readonly method: string;
  readonly error: MeanAndSpread;
  readonly errorByStep: readonly MeanAndSpread[];
}

interface StudyReportInput extends ReportInput {
  readonly history: readonly TimedProfile[];
  readonly dated: boolean;
  /** Their kind, where they are in decibels. */
  readonly readings?: string;
  readonly seeds: number;
  readonly table: Table;
  readonly tableNotes: readonly string[];
  readonly cases: readonly ReportedCase[];
  /** The first case with the first seed. */
  readonly example: readonly Estimate[];
}

const FACTORS = {
  frequencyHz: (one: ReportedCase) => frequencyText(one.frequencyHz),
  snrDb: ({ snrDb }: ReportedCase) => snrDb !== undefined && `${significant(snrDb)} dB`,
  noiseDb: ({ noiseDb }: ReportedCase) => noiseDb !== undefined && `${significant(noiseDb)} dB of noise`,
  receivers: (one: ReportedCase) => one.receivers,
  method: (one: ReportedCase) => one.method,
};
type Factor = keyof typeof FACTORS;
const ALL_FACTORS = Object.keys(FACTORS) as Factor[];

const labelOf = (one: ReportedCase, factors: readonly Factor[]): string =>
  (factors.length > 0 ? factors : (['method'] as const))
    .flatMap((factor) => FACTORS[factor](one) || [])
    .join(', ');

export const errorPoint = (x: number, { mean, sd }: MeanAndSpread): CurvePoint => ({
  x,
  y: 1e3 * mean,
  spread: sd && 1e3 * sd,
});

/** As many figures as it takes to keep the curves apart. */
function errorFigures(
  title: string,
  x: Axis,
  curves: readonly { label: string; points: CurvePoint[] }[],
): Figure[] {
  const needed = Math.ceil(curves.length / CURVES_IN_A_FIGURE);
  const size = Math.ceil(curves.length / needed);
  return Array.from({ length: Math.min(needed, MAX_FIGURES_OF_A_KIND) }, (_, i) =>
    curvesFigure({
      title: needed > 1 ? `${title} (${i + 1} of ${needed})` : title,
      x,
      y: { label: ERROR_LABEL, zero: true },
      curves: curves
        .slice(i * size, (i + 1) * size)
        .map((curve, j) => ({ ...curve, colour: SERIES[j], shape: 'line' })),
    }),
  );
}

function sweepFigures(cases: readonly ReportedCase[], swept: readonly Factor[]): Figure[] {
  const sweeps = [
    { factor: 'frequencyHz', title: 'Error against frequency', label: 'Frequency (GHz)', unit: 1e9 },
    { factor: 'snrDb', title: 'Error against SNR', label: 'Signal-to-noise ratio (dB)', unit: 1 },
    { factor: 'noiseDb', title: 'Error against noise', label: 'Noise of a reading (dB)', unit: 1 },
  ] as const;
  return sweeps
    .filter(({ factor }) => swept.includes(factor))
    .flatMap(({ factor, title, label, unit }) => {
      const others = swept.filter((other) => other !== factor);
      const curves = [...new Set(cases.map((one) => labelOf(one, others)))].map((name) => ({
        label: name,
        points: cases
          .filter((one) => labelOf(one, others) === name)
          .map((one) => errorPoint((one[factor] ?? NaN) / unit, one.error))
          .sort((a, b) => a.x - b.x),
      }));
      return errorFigures(title, { label }, curves);
    });
}

function rankingFigure(cases: readonly ReportedCase[], swept: readonly Factor[]): Figure {
  const ranked = cases.toSorted((a, b) => a.error.mean - b.error.mean).slice(0, MAX_RANKED_CASES);
  const points = ranked.map((one, rank) => errorPoint(rank, one.error));
  return {
    title: ranked.length < cases.length ? `The best ${ranked.length} cases` : 'Cases by mean error',
    wide: true,
    chart: (widthPx) => {
      const labels = ranked.map((one) => shortened(labelOf(one, swept), Math.floor(widthPx / 12)));
      return {
        x: { label: widthPx > 500 ? ERROR_LABEL : 'Error (× 10⁻³)', zero: true, nice: true },
        y: {
          label: null,
          type: 'point',
          domain: [...ranked.keys()],
          tickFormat: (rank: number) => labels[rank],
        },
        marks: [
          Plot.ruleY(points, {
            y: 'x',
            x1: ({ y, spread = 0 }: CurvePoint) => Math.max(0, y - spread),
            x2: ({ y, spread = 0 }: CurvePoint) => y + spread,
            stroke: FOUND,
            strokeWidth: 1.5,
          }),
          Plot.dot(points, { y: 'x', x: 'y', r: 3.5, fill: FOUND }),
        ],
        heightPx: 70 + 20 * ranked.length,
        marginLeftPx: 14 + Math.ceil(Math.max(...labels.map((label) => textWidthPx(label)))),
      };
    },
  };
}

function exampleSection({ cases, example, history, dated }: StudyReportInput): Markup {
  const steps = example.map((estimate) => ({ time: estimate.time, profile: estimate }));
  const series = [
    { label: 'Found', colour: FOUND, shape: 'line', steps },
    { label: 'True', colour: INK, shape: 'dashed', steps: history },
  ] as const;
  const singleSteps = spread([...example.entries()], 4).map(([i, estimate]) =>
    estimateFigure(`Profile at ${atTime(estimate.time, dated)}`, estimate, { truth: history[i].profile }),
  );
  return section(
    'One trial',
    paragraph(`The first case (${labelOf(cases[0], ALL_FACTORS)}) with the first seed.`),
    figures([waterfall('Profiles over time', series, topOf(example[0]), dated), ...singleSteps]),
  );
}

export function studyReport(input: StudyReportInput): string {
  const { cases, history, dated, readings } = input;
  const swept = ALL_FACTORS.filter((factor) => cases.some((one) => one[factor] !== cases[0][factor]));
  const overTime = cases.map((one) => ({
    label: labelOf(one, swept),
    points: one.errorByStep.map((error, i) => errorPoint(timePosition(history[i].time, dated), error)),
  }));
  return page({
    ...input,
    title: 'Synthetic study',
    facts: [
      ...(readings ? [['Readings', `synthetic ${readings}`] as const] : []),
      ['Cases', String(cases.length)],
      ['Seeds', String(input.seeds)],
      ['Time steps', history.length.toLocaleString('en-US')],
    ],
    sections: [
      section(
        'Results',
        paragraph(
          'The error is ‖M true − M found‖ / ‖M true‖. Bars and bands reach one standard deviation over the seeds either side of the mean.' +
            (readings
              ? ' The duct miss is the RMS miss of the top of the strongest trapping layer, which is 0 with none.'
              : ''),
        ),
        table(input.table),
        paragraph(input.tableNotes.join(' ')),
        figures([
          rankingFigure(cases, swept),
          ...sweepFigures(cases, swept),
          ...errorFigures('Error against time', timeAxis(dated), overTime),
        ]),
      ),
      exampleSection(input),
    ],
  });
}
