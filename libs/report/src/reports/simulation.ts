import { findDucts } from 'ductwave/atmosphere';
import type { Mesh } from 'ductwave/propagation';
import { coverageGrid } from '../coverage-grid.js';
import { timeAxis, timePosition } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { FOUND, SERIES } from '../drawing/colours.js';
import { coverageFigure, factorLayer, lossLayer } from '../figures/coverage.js';
import { curvesFigure } from '../figures/curves.js';
import { historyMap } from '../figures/history.js';
import { profileFigure, profileLines, trappingLayers } from '../figures/profile.js';
import { receiverAxis, receiverText } from '../figures/receivers.js';
import type { SimulatedStep, SimulationReportInput } from '../inputs.js';
import type { Markup } from '../markup.js';
import { figures, section, table } from '../page/blocks.js';
import { page, type Fact } from '../page/page.js';
import { extent, spread } from '../sampling.js';
import { atTime, fixed, significant } from '../wording.js';
import { sceneFacts } from './scene-facts.js';

const MAX_CURVES = 6;
const LOSS_AXIS = { label: 'Path loss (dB)', reverse: true };

function airFigure({ scene }: SimulationReportInput, { profile }: SimulatedStep, topM: number): Figure {
  const further = spread(scene.profilesAlongPath ?? [], MAX_CURVES - 1).flatMap((along, i) =>
    profileLines([along.profile], topM, {
      label: `At ${significant(along.rangeM / 1000, 4)} km`,
      colour: SERIES[i + 1],
      shape: 'line',
    }),
  );
  return profileFigure('Refractivity profile', topM, [
    ...trappingLayers(findDucts(profile), topM),
    ...further.reverse(),
    ...profileLines([profile], topM, { label: 'At the source', colour: FOUND, shape: 'line' }),
  ]);
}

function receiverLossFigure({ samples }: SimulatedStep): Figure {
  const { axis, positionOf, isSpatial } = receiverAxis(samples);
  const points = samples.map(({ lossDb }, i) => ({ x: positionOf(i), y: lossDb })).sort((a, b) => a.x - b.x);
  return curvesFigure({
    title: 'Path loss at the receivers',
    x: axis,
    y: LOSS_AXIS,
    curves: [{ label: 'Path loss', colour: FOUND, shape: isSpatial ? 'line' : 'dot', points }],
  });
}

function lossOverTimeFigure(steps: readonly SimulatedStep[], dated?: boolean): Figure {
  const shown = spread([...steps[0].samples.entries()], MAX_CURVES);
  return curvesFigure({
    title: 'Path loss against time',
    caption: `${shown.length} of the ${steps[0].samples.length} receivers.`,
    wide: true,
    x: timeAxis(dated),
    y: LOSS_AXIS,
    curves: shown.map(([index, receiver], i) => ({
      label: receiverText(receiver),
      colour: SERIES[i],
      shape: 'line',
      points: steps.map(({ time, samples }) => ({ x: timePosition(time, dated), y: samples[index].lossDb })),
    })),
  });
}

const lossTable = ({ samples }: SimulatedStep): Markup =>
  table({
    columns: ['Range (km)', 'Height (m)', 'Path loss (dB)', 'Propagation factor (dB)'],
    rows: samples.map(({ rangeM, heightM, lossDb, propagationFactorDb }) => [
      significant(rangeM / 1000, 6),
      significant(heightM, 6),
      fixed(lossDb, 2),
      fixed(propagationFactorDb, 2),
    ]),
  });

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
      ...(overTime ? [section('Over time', figures(overTime))] : []),
      ...(first
        ? [
            section(
              `The air and the receivers${when}`,
              figures([airFigure(input, first, topM), receiverLossFigure(first)]),
              lossTable(first),
            ),
          ]
        : []),
    ],
  });
}
