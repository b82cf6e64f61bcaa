import type { Scene } from 'ductwave/propagation';
import { LOSS_AXIS, RANGE_LABEL, timeAxis, timePosition } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { FOUND, SERIES } from '../drawing/colours.js';
import type { DrawnCoverage, ReceiverLoss, SimulatedStep } from '../inputs.js';
import { nearestIndex, quantile, spread } from '../sampling.js';
import { significant } from '../wording.js';
import { curvesFigure } from './curves.js';
import { receiverAxis, receiverText } from './receivers.js';

const MAX_CURVES = 6;
/** More lines that swing through their nulls could not be told apart. */
const MAX_CUTS = 3;
/** Outside the beam the loss runs to hundreds of decibels, which would flatten the rest. */
const UNDER_MEDIAN_DB = 70;

export const totalOf = ({ lossDb, totalLossDb = lossDb }: ReceiverLoss): number => totalLossDb;

export function receiverLossFigure(samples: readonly ReceiverLoss[]): Figure {
  const { axis, positionOf, isSpatial } = receiverAxis(samples);
  const points = samples
    .map((sample, i) => ({ x: positionOf(i), y: totalOf(sample) }))
    .sort((a, b) => a.x - b.x);
  return curvesFigure({
    title: 'Path loss at the receivers',
    x: axis,
    y: LOSS_AXIS,
    curves: [{ label: 'Path loss', colour: FOUND, shape: isSpatial ? 'line' : 'dot', points }],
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
  const { rangesM, heightsM, groundM, totalLossDb = grid.lossDb } = grid;
  const wanted = (receivers.length > 0 ? receivers : [source]).map(({ heightM }) => heightM);
  const faintestDb = quantile(totalLossDb, 0.5) + UNDER_MEDIAN_DB;
  const lossAt = (column: number, altitudeM: number): number => {
    const lossDb = totalLossDb[column * heightsM.length + nearestIndex(heightsM, altitudeM)];
    return altitudeM <= heightsM[heightsM.length - 1] && lossDb <= faintestDb ? lossDb : NaN;
  };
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
      points: rangesM.map((rangeM, r) => ({ x: rangeM / 1000, y: lossAt(r, groundM[r] + heightM) })),
    })),
  });
}
