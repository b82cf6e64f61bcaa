import { ductStatistics } from 'ductwave/atmosphere';
import { lossStatistics, type Mesh } from 'ductwave/propagation';
import { coverageGrid } from '../coverage-grid.js';
import { coverageFigure, factorLayer, lossLayer, marginLayer } from '../figures/coverage.js';
import { historyMap } from '../figures/history.js';
import { lossOverTimeFigure, receiverLossFigure, totalOf } from '../figures/losses.js';
import { airFigure } from '../figures/profile.js';
import type { ReceiverLoss, SimulatedStep, SimulationReportInput } from '../inputs.js';
import type { Markup } from '../markup.js';
import { figures, paragraph, section, table } from '../page/blocks.js';
import { page, type Fact } from '../page/page.js';
import { extent } from '../sampling.js';
import { atTime, fixed, significant } from '../wording.js';
import { sceneFacts } from './scene-facts.js';

type Column = readonly [title: string, cell: (sample: ReceiverLoss) => string | undefined];

const decibels = (value: number | undefined): string | undefined =>
  value === undefined ? undefined : fixed(value, 2);

const PLACE_COLUMNS: readonly Column[] = [
  ['Range (km)', ({ rangeM }) => significant(rangeM / 1000, 6)],
  ['Height (m)', ({ heightM }) => significant(heightM, 6)],
];

const LOSS_COLUMNS: readonly Column[] = [
  ...PLACE_COLUMNS,
  ['Path loss (dB)', (sample) => decibels(totalOf(sample))],
  ['Power (dBm)', ({ powerDbm }) => decibels(powerDbm)],
  ['Margin (dB)', ({ marginDb }) => decibels(marginDb)],
  ['Mechanism', ({ mechanism }) => mechanism],
  ['Field alone (dB)', ({ totalLossDb, lossDb }) => decibels(totalLossDb && lossDb)],
  ['Troposcatter alone (dB)', ({ troposcatterLossDb }) => decibels(troposcatterLossDb)],
  ['Gases (dB)', ({ gasLossDb }) => decibels(gasLossDb)],
  ['Propagation factor (dB)', ({ propagationFactorDb }) => decibels(propagationFactorDb)],
];

export function lossTable(samples: readonly ReceiverLoss[]): Markup {
  const shown = LOSS_COLUMNS.filter(([, cell]) => samples.some((sample) => cell(sample) !== undefined));
  return table({
    columns: shown.map(([title]) => title),
    rows: samples.map((sample) => shown.map(([, cell]) => cell(sample) ?? fixed(undefined, 0))),
  });
}

function statisticsBlocks(steps: readonly SimulatedStep[]): Markup[] {
  const { ductPercent } = ductStatistics(steps.map(({ profile }) => profile));
  const links = steps[0].samples.map((receiver, i) => ({
    receiver,
    ...lossStatistics(
      steps.map(({ samples }) => ({ totalLossDb: totalOf(samples[i]), marginDb: samples[i].marginDb })),
    ),
  }));
  const hasThreshold = links[0]?.availablePercent !== undefined;
  return [
    paragraph(
      `There is a duct ${fixed(ductPercent.any, 1)}% of the time. Each loss below is exceeded for that share of the time.`,
    ),
    table({
      columns: [
        ...PLACE_COLUMNS.map(([title]) => title),
        ...(links[0]?.exceeded ?? []).map(({ percent }) => `${percent}% (dB)`),
        ...(hasThreshold ? ['Threshold met (%)'] : []),
      ],
      rows: links.map(({ receiver, exceeded, availablePercent }) => [
        ...PLACE_COLUMNS.map(([, cell]) => cell(receiver) ?? ''),
        ...exceeded.map(({ totalLossDb }) => fixed(totalLossDb, 1)),
        ...(hasThreshold ? [fixed(availablePercent, 2)] : []),
      ]),
    }),
  ];
}

const meshFact = ({ dxM, dzM, topM, pade }: Mesh): Fact => [
  'Mesh',
  `Δx ${significant(dxM)} m, Δz ${significant(dzM)} m, top ${significant(topM)} m, Padé [${pade.join('/')}]`,
];

/** The page for a field computed under one profile or a series of them. */
export function simulationReport(input: SimulationReportInput): string {
  const { scene, coverage, mesh, dated } = input;
  const steps = input.steps.toSorted((a, b) => a.time - b.time);
  const isSeries = steps.length > 1;
  const topM = Math.max(scene.source.heightM, extent((coverage ?? coverageGrid(scene)).heightsM)[1]);
  const [first] = input.steps;
  const when = isSeries ? ` at ${atTime(first.time, dated)}` : '';
  const maps = coverage && [
    coverageFigure('Path loss', scene, coverage, lossLayer(coverage)),
    ...(coverage.marginDb
      ? [coverageFigure('Where the threshold is met', scene, coverage, marginLayer(coverage.marginDb))]
      : []),
    coverageFigure('Propagation factor', scene, coverage, factorLayer(coverage)),
  ];
  const overTime = isSeries && [
    historyMap('Refractivity over time', steps, topM, dated),
    lossOverTimeFigure(steps, dated),
  ];
  return page({
    ...input,
    title: 'Simulated field',
    facts: [...sceneFacts(scene), ...(mesh ? [meshFact(mesh)] : [])],
    sections: [
      ...(maps ? [section(`Coverage${when}`, figures(maps))] : []),
      ...(overTime ? [section('Over time', figures(overTime), ...statisticsBlocks(steps))] : []),
      ...(first
        ? [
            section(
              `The air and the receivers${when}`,
              figures([
                airFigure({ ...scene, profile: first.profile }, topM),
                receiverLossFigure(first.samples),
              ]),
              lossTable(first.samples),
            ),
          ]
        : []),
    ],
  });
}
