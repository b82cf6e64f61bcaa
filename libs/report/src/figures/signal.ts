import type { Estimate, FittedReading } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import type { Figure } from '../drawing/chart.js';
import { FOUND, MUTED, SERIES } from '../drawing/colours.js';
import { extent, spread } from '../sampling.js';
import { counted, frequencyText } from '../wording.js';
import { curvesFigure, type Curve } from './curves.js';
import { receiverAxis } from './receivers.js';

const SCATTER_POINTS = 250;

type Quantity = (reading: FittedReading) => number | undefined;

/** Level, and phase where it was measured, along the array at one time step. */
export function signalFigures(when: string, estimate: Estimate, receivers: readonly Receiver[]): Figure[] {
  const readings = estimate.readings.filter(({ level }) => !level);
  const { axis, positionOf, isSpatial } = receiverAxis(receivers);
  const frequenciesHz = [...new Set(readings.map(({ frequencyHz }) => frequencyHz))];
  const curves = (name: string, shape: Curve['shape'], valueOf: Quantity): Curve[] =>
    frequenciesHz.map((frequencyHz, i) => ({
      label: frequenciesHz.length > 1 ? `${name}, ${frequencyText(frequencyHz)}` : name,
      colour: SERIES[(frequenciesHz.length === 1 && shape === 'ring' ? 1 : i) % SERIES.length],
      shape,
      points: readings
        .filter((reading) => reading.frequencyHz === frequencyHz)
        .map((reading) => ({ x: positionOf(reading.receiver), y: valueOf(reading) ?? NaN }))
        .sort((a, b) => a.x - b.x),
    }));
  const level = curvesFigure({
    title: `Signal level at ${when}`,
    caption: 'The transmitter’s unknown gain is fitted first.',
    x: axis,
    y: { label: 'Level (dB, relative)' },
    curves: [
      ...curves('Modelled', isSpatial ? 'line' : 'dot', (reading) => reading.modelledDb),
      ...curves('Measured', 'ring', (reading) => reading.measuredDb),
    ],
  });
  const phase = curvesFigure({
    title: `Signal phase at ${when}`,
    caption: 'The transmitter’s unknown phase is fitted first.',
    x: axis,
    y: { label: 'Phase (°)', domain: [-180, 180], ticks: [-180, -90, 0, 90, 180], nice: false },
    curves: [
      ...curves('Modelled', 'dot', (reading) => reading.modelledPhaseDeg),
      ...curves('Measured', 'ring', (reading) => reading.measuredPhaseDeg),
    ],
  });
  const hasPhase = readings.some(({ measuredPhaseDeg }) => measuredPhaseDeg !== undefined);
  return readings.length === 0 ? [] : hasPhase ? [level, phase] : [level];
}

export function agreementFigures(readings: readonly FittedReading[]): Figure[] {
  if (readings.length === 0) return [];
  const unit = readings.some(({ level }) => level) ? 'dB' : 'dB, relative';
  const points = spread(readings, SCATTER_POINTS).map(({ modelledDb, measuredDb }) => ({
    x: modelledDb,
    y: measuredDb,
  }));
  const diagonal = extent(points.map(({ x }) => x)).map((level) => ({ x: level, y: level }));
  const figure = curvesFigure({
    title: 'Measured against modelled level, all steps',
    caption:
      points.length < readings.length ? `${points.length} of ${counted(readings.length, 'reading')}.` : '',
    x: { label: `Modelled level (${unit})` },
    y: { label: `Measured level (${unit})` },
    curves: [
      { label: 'Equal', colour: MUTED, shape: 'dashed', points: diagonal },
      { label: 'Reading', colour: FOUND, shape: 'dot', points },
    ],
  });
  return [figure];
}
