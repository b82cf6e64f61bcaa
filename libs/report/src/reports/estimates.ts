import { wasFitted, type Estimate } from 'ductwave/inversion';
import { sceneOfEstimate } from '../coverage-grid.js';
import type { Figure } from '../drawing/chart.js';
import { FOUND, INK } from '../drawing/colours.js';
import { alongPathFigures } from '../figures/along-path.js';
import { coverageFigure, lossLayer } from '../figures/coverage.js';
import { figuresOverTime } from '../figures/estimates-over-time.js';
import { historyMap, waterfall } from '../figures/history.js';
import { topOf } from '../figures/profile.js';
import { fitFigures, foundFigure, levelNote, truthsOf } from '../figures/run.js';
import type { EstimatesReportInput } from '../inputs.js';
import type { Markup } from '../markup.js';
import { figures, paragraph, section } from '../page/blocks.js';
import { page, type Fact } from '../page/page.js';
import { spread } from '../sampling.js';
import { atTime, significant } from '../wording.js';
import { familySections, parameterSections, stepSections } from './estimate-tables.js';
import { sceneFacts } from './scene-facts.js';

interface Layout {
  readonly title: string;
  readonly singleSteps: number;
  readonly showsFirstGuess: boolean;
}

function historySections(fitted: readonly Estimate[], { truth, dated }: EstimatesReportInput): Markup[] {
  if (fitted.length < 2) return [];
  const steps = fitted.map((estimate) => ({ time: estimate.time, profile: estimate }));
  const topM = topOf(fitted[0]);
  const series = [
    { label: 'Found', colour: FOUND, shape: 'line', steps } as const,
    ...(truth ? [{ label: 'True', colour: INK, shape: 'dashed', steps: truth } as const] : []),
  ];
  const shown = [
    historyMap('Refractivity found, over time', steps, topM, dated),
    waterfall('Profiles over time', series, topM, dated),
  ];
  return [section('Over time', figures(shown))];
}

function estimatesReport(input: EstimatesReportInput, layout: Layout): string {
  const { scenario, coverage, dated } = input;
  const estimates = input.estimates.toSorted((a, b) => a.time - b.time);
  const fitted = estimates.filter(wasFitted);
  const last = fitted.at(-1);
  const { truthAt, errorOf } = truthsOf(input);
  const errors = estimates.flatMap((estimate) => errorOf(estimate) ?? []);

  const stepFigure = (estimate: Estimate): Figure =>
    foundFigure(estimate, dated, {
      truth: truthAt(estimate),
      firstGuess: layout.showsFirstGuess ? scenario.profile : undefined,
    });
  const resultSections = (latest: Estimate): Markup[] => [
    section(
      'Profiles found',
      paragraph(levelNote(latest)),
      figures([
        ...spread(fitted, layout.singleSteps).map(stepFigure),
        ...alongPathFigures(atTime(latest.time, dated), latest),
      ]),
    ),
    ...historySections(fitted, input),
    section(
      'Ducts and fit',
      figures([
        ...(estimates.length > 1 ? figuresOverTime(estimates, errorOf, dated) : []),
        ...Object.values(fitFigures(fitted, latest, input)).flat(),
      ]),
    ),
    ...familySections(latest, dated),
    ...parameterSections(latest, dated),
  ];
  const coverageSections = coverage
    ? [
        section(
          'Coverage',
          figures([
            coverageFigure(
              'Path loss under the last profile found',
              last ? sceneOfEstimate(scenario, last) : scenario,
              coverage,
              lossLayer(coverage),
            ),
          ]),
        ),
      ]
    : [];
  const errorFacts: Fact[] =
    errors.length > 0
      ? [['Mean error', `${significant((1e3 * errors.reduce((a, b) => a + b)) / errors.length)} × 10⁻³`]]
      : [];

  return page({
    title: layout.title,
    subject: input.subject,
    warnings: [...(input.warnings ?? []), ...estimates.flatMap(({ warnings }) => warnings)],
    facts: [
      ...sceneFacts(scenario, scenario.otherFrequenciesHz),
      ['Time steps', estimates.length.toLocaleString('en-US')],
      ['Flagged', estimates.filter(({ status }) => status !== 'ok').length.toLocaleString('en-US')],
      ...errorFacts,
    ],
    sections: [
      ...(last ? resultSections(last) : [paragraph('No time step could be fitted.')]),
      ...coverageSections,
      ...stepSections(estimates, scenario.receivers, dated),
    ],
  });
}

/** The page for profiles followed through time. */
export const trackingReport = (input: EstimatesReportInput): string =>
  estimatesReport(input, { title: 'Tracked refractivity', singleSteps: 4, showsFirstGuess: true });

/** The page for profiles found one by one, with no first guess. */
export const inversionReport = (input: EstimatesReportInput): string =>
  estimatesReport(input, { title: 'Inverted refractivity', singleSteps: 8, showsFirstGuess: false });
