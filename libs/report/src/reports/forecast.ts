import type { Band, ForecastCoverage, ForecastSample, Scenario } from 'ductwave/inversion';
import type { Figure } from '../drawing/chart.js';
import { bandWidthLayer, chanceLayer, coverageFigure, lossLayer, marginLayer } from '../figures/coverage.js';
import { lossAtReceivers, lossOverTime } from '../figures/forecast.js';
import type { ForecastReportInput, ForecastStep } from '../inputs.js';
import type { Markup } from '../markup.js';
import { figures, paragraph, section, table } from '../page/blocks.js';
import { page } from '../page/page.js';
import { atTime, fixed, frequencyText, significant } from '../wording.js';
import { sceneFacts } from './scene-facts.js';

const SCOPE =
  'The band holds only the uncertainty of the air within the families that were sought. It leaves out the air above the top node, and fading.';

type Row = ForecastSample & { readonly frequencyHz: number };

const decibels = (value?: number): string | undefined => (value === undefined ? undefined : fixed(value, 1));
const bandText = (band?: Band): string | undefined =>
  band && `${fixed(band.low, 1)} to ${fixed(band.high, 1)}`;

const COLUMNS: readonly (readonly [title: string, cell: (row: Row) => string | undefined])[] = [
  ['Frequency', ({ frequencyHz }) => frequencyText(frequencyHz)],
  ['Range (km)', ({ rangeM }) => significant(rangeM / 1000, 6)],
  ['Height (m)', ({ heightM }) => significant(heightM, 6)],
  ['Path loss (dB)', ({ totalLossDb }) => decibels(totalLossDb)],
  ['Median (dB)', ({ band }) => decibels(band?.totalLossDb.median)],
  ['95% band (dB)', ({ band }) => bandText(band?.totalLossDb)],
  ['Power (dBm)', ({ powerDbm }) => decibels(powerDbm)],
  ['95% band (dBm)', ({ band }) => bandText(band?.powerDbm)],
  ['Margin (dB)', ({ marginDb }) => decibels(marginDb)],
  [
    'Threshold met (%)',
    ({ band }) =>
      band?.thresholdProbability === undefined ? undefined : fixed(100 * band.thresholdProbability, 0),
  ],
];

function lossTable({ forecasts }: ForecastStep): Markup {
  const rows = forecasts.flatMap(({ frequencyHz, samples }) =>
    samples.map((sample) => ({ ...sample, frequencyHz })),
  );
  const shown = COLUMNS.filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
  return table({
    columns: shown.map(([title]) => title),
    rows: rows.map((row) => shown.map(([, cell]) => cell(row) ?? '')),
  });
}

function maps(scenario: Scenario, coverage: ForecastCoverage): Figure[] {
  const { band, marginDb } = coverage;
  const ofThreshold = band?.thresholdProbability
    ? chanceLayer(band.thresholdProbability)
    : marginDb && marginLayer(marginDb);
  return [
    coverageFigure('Path loss under the air found', scenario, coverage, lossLayer(coverage)),
    ...(band
      ? [coverageFigure('How uncertain that loss is', scenario, coverage, bandWidthLayer(band.totalLossDb))]
      : []),
    ...(ofThreshold ? [coverageFigure('Where the threshold is met', scenario, coverage, ofThreshold)] : []),
  ];
}

/** The page for the loss that recovered air predicts. */
export function forecastReport(input: ForecastReportInput): string {
  const { scenario, coverage, dated } = input;
  const steps = input.steps.toSorted((a, b) => a.time - b.time);
  const last = steps.at(-1);
  const sectionsOf = (step: ForecastStep): Markup[] => {
    const when = `${atTime(step.time, dated)}${step.status === 'ok' ? '' : ` (flagged: ${step.status})`}`;
    const hasBand = step.forecasts.some(({ samples }) => samples.some(({ band }) => band));
    return [
      section(
        `The receivers at ${when}`,
        ...(hasBand ? [paragraph(SCOPE)] : []),
        figures(lossAtReceivers(step)),
      ),
      ...(steps.length > 1 ? [section('Over time', figures(lossOverTime(steps, dated)))] : []),
      ...(coverage
        ? [
            section(
              `Coverage at ${frequencyText(scenario.source.frequencyHz)}, at ${when}`,
              figures(maps(scenario, coverage)),
            ),
          ]
        : []),
      section(`The figures at ${when}`, lossTable(step)),
    ];
  };
  return page({
    ...input,
    title: 'Forecast loss',
    facts: [
      ...sceneFacts(scenario, scenario.otherFrequenciesHz),
      ['Time steps', steps.length.toLocaleString('en-US')],
      ['Flagged', steps.filter(({ status }) => status !== 'ok').length.toLocaleString('en-US')],
    ],
    sections: last ? sectionsOf(last) : [paragraph('There is no time step to forecast from.')],
  });
}
