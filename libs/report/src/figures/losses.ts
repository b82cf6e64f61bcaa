import type { Scene } from 'ductwave/propagation';
import { LOSS_AXIS, RANGE_LABEL, timeAxis, timePosition } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { FOUND, MUTED, SERIES } from '../drawing/colours.js';
import type { DrawnCoverage, ReceiverLoss, SimulatedStep } from '../inputs.js';
import { nearestIndex, quantile, spread } from '../sampling.js';
import { significant } from '../wording.js';
import { curvesFigure, type Curve } from './curves.js';
import { receiverAxis, receiverText } from './receivers.js';

const MAX_CURVES = 6;
/** More lines that swing through their nulls could not be told apart. */
const MAX_CUTS = 3;
/** Outside the beam the loss runs to hundreds of decibels, which would flatten the rest. */
const UNDER_MEDIAN_DB = 70;

export const totalOf = ({ lossDb, totalLossDb = lossDb }: ReceiverLoss): number => totalLossDb;

/** The map's loss at a place above the ground. NaN where it has none, or one too faint to draw. */
function mapReader(grid: DrawnCoverage): (column: number, heightM: number) => number {
  const { heightsM, groundM, totalLossDb = grid.lossDb } = grid;
  const faintestDb = quantile(totalLossDb, 0.5) + UNDER_MEDIAN_DB;
  return (column, heightM) => {
    const altitudeM = groundM[column] + heightM;
    const lossDb = totalLossDb[column * heightsM.length + nearestIndex(heightsM, altitudeM)];
    return altitudeM <= heightsM[heightsM.length - 1] && lossDb <= faintestDb ? lossDb : NaN;
  };
}

/** What lies between the receivers of one mast, if the map reaches it. */
function cutAtMast(samples: readonly ReceiverLoss[], grid?: DrawnCoverage): Curve[] {
  const [{ rangeM }] = samples;
  if (
    !grid ||
    rangeM > grid.rangesM[grid.rangesM.length - 1] ||
    samples.some((other) => other.rangeM !== rangeM)
  )
    return [];
  const [column, lossAt] = [nearestIndex(grid.rangesM, rangeM), mapReader(grid)];
  const heightsM = grid.heightsM
    .map((altitudeM) => altitudeM - grid.groundM[column])
    .filter((heightM) => heightM > 0);
  return [
    {
      label: 'From the map',
      colour: MUTED,
      shape: 'line',
      points: heightsM.map((x) => ({ x, y: lossAt(column, x) })),
    },
  ];
}

export function receiverLossFigure(samples: readonly ReceiverLoss[], grid?: DrawnCoverage): Figure {
  const { axis, positionOf, isSpatial } = receiverAxis(samples);
  const points = samples
    .map((sample, i) => ({ x: positionOf(i), y: totalOf(sample) }))
    .sort((a, b) => a.x - b.x);
  const between = samples.length > 0 ? cutAtMast(samples, grid) : [];
  return curvesFigure({
    title: 'Path loss at the receivers',
    x: axis,
    y: LOSS_AXIS,
    curves: [
      ...between,
      { label: 'Receiver', colour: FOUND, shape: isSpatial && between.length === 0 ? 'line' : 'dot', points },
    ],
  });
}

export function lossOverTimeFigure(steps: readonly SimulatedStep[], dated?: boolean): Figure {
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
      points: steps.map(({ time, samples }) => ({
        x: timePosition(time, dated),
        y: totalOf(samples[index]),
      })),
    })),
  });
}

/** Cuts through a map at the receivers' heights above the ground, or at the antenna's if there are none. */
export function lossOverRangeFigure({ source, receivers }: Scene, grid: DrawnCoverage): Figure {
  const wanted = (receivers.length > 0 ? receivers : [source]).map(({ heightM }) => heightM);
  const lossAt = mapReader(grid);
  const cuts = spread(
    [...new Set(wanted)].sort((a, b) => a - b),
    MAX_CUTS,
  );
  return curvesFigure({
    title: `Path loss against range${cuts.length === 1 ? `, ${significant(cuts[0], 4)} m high` : ''}`,
    caption: 'From the nearest cells of the map.',
    x: { label: RANGE_LABEL, zero: true },
    y: LOSS_AXIS,
    curves: cuts.map((heightM, i) => ({
      label: `${significant(heightM, 4)} m high`,
      colour: SERIES[i],
      shape: 'line',
      points: grid.rangesM.map((rangeM, r) => ({ x: rangeM / 1000, y: lossAt(r, heightM) })),
    })),
  });
}
