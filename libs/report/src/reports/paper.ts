import type { Profile } from 'ductwave/atmosphere';
import type { Estimate } from 'ductwave/inversion';
import type { Coverage, Scene } from 'ductwave/propagation';
import { ERROR_LABEL } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { FOUND, INK, orderedColours, SERIES } from '../drawing/colours.js';
import { coverageFigure, lossLayer } from '../figures/coverage.js';
import { curvesFigure } from '../figures/curves.js';
import { waterfall } from '../figures/history.js';
import { estimateFigure, topOf } from '../figures/profile.js';
import type { ReportInput } from '../inputs.js';
import { figures, list, paragraph, section, table, type Table } from '../page/blocks.js';
import { page } from '../page/page.js';
import { extent } from '../sampling.js';
import { frequencyText } from '../wording.js';
import { errorPoint, type MeanAndSpread } from './study.js';

const METHODS = [
  { method: 'lbfgsb', label: 'Paper’s method', colour: SERIES[1] },
  { method: 'filter', label: 'Our filter', colour: FOUND },
] as const;

type ByMethod<A> = Readonly<Record<(typeof METHODS)[number]['method'], A>>;

export interface PaperReportInput extends ReportInput {
  readonly table: Table;
  readonly tableNotes: readonly string[];
  /** Where the results differ from the published ones. */
  readonly differences: readonly string[];
  /** The table's errors. Their source is a method's name, or 'published'. */
  readonly errors: readonly {
    readonly source: string;
    readonly frequencyHz: number;
    readonly error: MeanAndSpread;
  }[];
  /** Each step's error, at the scene's frequency. */
  readonly noiseSweep: readonly {
    readonly method: string;
    readonly snrDb: number;
    readonly errors: readonly number[];
  }[];
  /** The frequency and the SNR that the figures keep fixed. */
  readonly scene: Scene;
  readonly snrDb: number;
  readonly history: readonly Profile[];
  readonly found: ByMethod<readonly Estimate[]>;
  readonly singleSteps: readonly number[];
  readonly fields: { readonly step: number; readonly truth: Coverage } & ByMethod<Coverage>;
}

function frequencyFigure({ errors }: PaperReportInput): Figure {
  const sources = [{ method: 'published', label: 'Published', colour: INK }, ...METHODS];
  return curvesFigure({
    title: 'Mean error against frequency',
    caption: 'Bars reach one standard deviation over the noise seeds either side of the mean.',
    wide: true,
    x: { label: 'Frequency (GHz)' },
    y: { label: ERROR_LABEL, zero: true },
    curves: sources.map(({ method, label, colour }) => ({
      label,
      colour,
      shape: method === 'published' ? 'dashed' : 'line',
      points: errors
        .filter(({ source }) => source === method)
        .map(({ frequencyHz, error }) => errorPoint(frequencyHz / 1e9, error)),
    })),
  });
}

function historyFigures({ history, found }: PaperReportInput): Figure[] {
  const timed = (profiles: readonly Profile[]): { time: number; profile: Profile }[] =>
    profiles.map((profile, time) => ({ time, profile }));
  return METHODS.map(({ method, label, colour }) =>
    waterfall(
      `Profiles over time: ${label.toLowerCase()}`,
      [
        { label, colour, shape: 'line', steps: timed(found[method]) },
        { label: 'True', colour: INK, shape: 'dashed', steps: timed(history) },
      ],
      topOf(found[method][0]),
    ),
  );
}

const stepFigures = ({ singleSteps, history, found }: PaperReportInput): Figure[] =>
  singleSteps.map((step) =>
    estimateFigure(
      `Time step ${step}`,
      { ...found.filter[step], ducts: [] },
      { truth: history[step], byPaper: found.lbfgsb[step] },
    ),
  );

function fieldFigures({ scene, fields }: PaperReportInput): Figure[] {
  const { scale } = lossLayer(fields.truth);
  const map = (under: string, grid: Coverage): Figure =>
    coverageFigure(`Path loss under ${under}`, scene, grid, { ...lossLayer(grid), scale });
  return [
    map('the true profile', fields.truth),
    map('the profile found by the paper’s method', fields.lbfgsb),
    map('the profile found by our filter', fields.filter),
  ];
}

function noiseFigures({ noiseSweep }: PaperReportInput): Figure[] {
  const domain = extent(noiseSweep.flatMap(({ errors }) => errors.map((error) => 1e3 * error)));
  return METHODS.map(({ method, label }) => {
    const own = noiseSweep.filter((one) => one.method === method).sort((a, b) => a.snrDb - b.snrDb);
    const colours = orderedColours(own.length);
    return curvesFigure({
      title: `Error against time: ${label.toLowerCase()}`,
      x: { label: 'Time (step)' },
      y: { label: ERROR_LABEL, type: 'log', domain, nice: false, tickFormat: '~g', ticks: 6 },
      curves: own.map(({ snrDb, errors }, i) => ({
        label: `${snrDb} dB`,
        colour: colours[i],
        shape: 'line',
        points: errors.map((mean, step) => errorPoint(step, { mean })),
      })),
    });
  });
}

export function paperReport(input: PaperReportInput): string {
  const setting = `${frequencyText(input.scene.source.frequencyHz)} and ${input.snrDb} dB SNR, with the first noise seed`;
  return page({
    ...input,
    title: 'The paper’s experiment',
    facts: [
      ['Antenna', `${input.scene.source.heightM} m high, ${input.scene.source.polarization} polarised`],
      ['Receivers', String(input.scene.receivers.length)],
      ['Time steps', String(input.history.length)],
    ],
    sections: [
      section('Where we do not match the paper', list(input.differences)),
      section(
        'Table 1: cost and error',
        table(input.table),
        list(input.tableNotes),
        figures([frequencyFigure(input)]),
      ),
      section('Figure 3: profiles over time', paragraph(`At ${setting}.`), figures(historyFigures(input))),
      section('Figure 4: four single steps', paragraph(`At ${setting}.`), figures(stepFigures(input))),
      section(
        'Figure 5: the field far beyond the receivers',
        paragraph(`Time step ${input.fields.step}, at ${setting}.`),
        figures(fieldFigures(input)),
      ),
      section(
        'Figure 6: error against time and noise',
        paragraph(
          `At ${frequencyText(input.scene.source.frequencyHz)} and each signal-to-noise ratio, with the first noise seed. To save time, the paper’s method has the paper’s mesh only at ${input.snrDb} dB, and elsewhere the one that ductwave chooses.`,
        ),
        figures(noiseFigures(input)),
      ),
    ],
  });
}
