// Readings in decibels beside the model's, each in its own unit.
import type { Estimate, FittedReading, LevelKind } from 'ductwave/inversion';
import { LOSS_AXIS, timeAxis, timePosition } from '../drawing/axes.js';
import type { Axis, Figure } from '../drawing/chart.js';
import { FLAGGED, FOUND, MUTED } from '../drawing/colours.js';
import { groupsOf, spread } from '../sampling.js';
import { frequencyText, significant } from '../wording.js';
import { curvesFigure, type Curve, type CurvePoint } from './curves.js';
import { receiverAxis, receiverText } from './receivers.js';

const MAX_FIGURES = 8;
/** Readings at up to this many heights, or ranges, are so many lines. */
const MAX_LINES = 4;
/** Shared among the figures. */
const MAX_DOTS = 1000;

type LevelReading = Omit<FittedReading, 'level'> &
  NonNullable<FittedReading['level']> & { readonly time: number };

const KINDS: Readonly<Record<LevelKind, { readonly name: string; readonly axis: Axis }>> = {
  power: { name: 'Power', axis: { label: 'Received power (dBm)' } },
  loss: { name: 'Loss', axis: LOSS_AXIS },
  'total-loss': { name: 'Total loss', axis: LOSS_AXIS },
  clutter: { name: 'Clutter', axis: { label: 'Sea clutter (dB)' } },
};

const levelsOf = ({ time, readings }: Estimate): LevelReading[] =>
  readings.flatMap(({ level, ...reading }) => (level ? [{ ...reading, ...level, time }] : []));

const signalOf = ({ kind, frequencyHz }: LevelReading): string =>
  `${KINDS[kind].name} at ${frequencyText(frequencyHz)}`;

interface Panel {
  readonly title: string;
  readonly readings: readonly LevelReading[];
  readonly x: Axis;
  readonly xOf: (index: number) => number;
  /** Whether a line between neighbours means something. */
  readonly isLine: boolean;
}

function panelFigures(all: readonly Panel[]): Figure[] {
  const panels = spread(all, MAX_FIGURES);
  const maxDots = Math.round(MAX_DOTS / panels.length);
  return panels.map(({ title, readings, x, xOf, isLine }) => {
    const pointsOf = (yOf: (reading: LevelReading) => number | false | undefined): CurvePoint[] =>
      readings
        .flatMap((reading, i) => {
          const y = yOf(reading);
          return typeof y === 'number' ? [{ x: xOf(i), y }] : [];
        })
        .sort((a, b) => a.x - b.x);
    const bounds = pointsOf(({ isBound, measuredDb }) => isBound && measuredDb);
    const curves: Curve[] = [
      {
        label: 'Measured',
        colour: MUTED,
        shape: 'dot',
        maxDots,
        points: pointsOf((r) => !r.isBound && r.measuredDb),
      },
      { label: 'Bound', colour: FLAGGED, shape: 'triangle', maxDots: maxDots / 2, points: bounds },
      {
        label: 'Modelled',
        colour: FOUND,
        shape: isLine ? 'line' : 'dot',
        points: pointsOf((r) => r.modelledDb),
      },
    ];
    const caption = [
      bounds.length > 0
        ? 'At a bound the signal was too weak to measure, and is only known to be no stronger.'
        : '',
      readings.length > maxDots ? 'The dots are the highest and lowest readings of each stretch.' : '',
      panels.length < all.length ? `One of ${panels.length} shown out of ${all.length}.` : '',
    ];
    return curvesFigure({
      title,
      caption: caption.join(' ').trim(),
      wide: panels.length === 1,
      x,
      y: KINDS[readings[0].kind].axis,
      curves,
    });
  });
}

/** A figure for each channel of a fixed link. */
export const levelsOverTime = (estimates: readonly Estimate[], dated?: boolean): Figure[] =>
  panelFigures(
    groupsOf(estimates.flatMap(levelsOf), (reading) => `${signalOf(reading)} ${reading.receiver}`)
      .filter((readings) => readings.length > 1)
      .map((readings) => ({
        title: `${signalOf(readings[0])}, ${receiverText(readings[0])}`,
        readings,
        x: timeAxis(dated),
        xOf: (i) => timePosition(readings[i].time, dated),
        isLine: true,
      })),
  );

/** One step's readings against range, or against height where they share a range. */
function panelsOfSignal(when: string, all: readonly LevelReading[]): Panel[] {
  const [byHeight, byRange] = [groupsOf(all, (r) => r.heightM), groupsOf(all, (r) => r.rangeM)];
  const isByHeight = byHeight.length <= byRange.length;
  const lines = isByHeight ? byHeight : byRange;
  const title = (place = ''): string => `${signalOf(all[0])}${place}, at ${when}`;
  if (lines.length > MAX_LINES) {
    const x = { label: 'Receiver range (km)' };
    return [{ title: title(), readings: all, x, xOf: (i) => all[i].rangeM / 1000, isLine: false }];
  }
  return lines.map((readings) => {
    const [{ axis, positionOf }, { rangeM, heightM }] = [receiverAxis(readings), readings[0]];
    const place = isByHeight
      ? `, ${significant(heightM, 4)} m high`
      : `, ${significant(rangeM / 1000, 4)} km away`;
    return { title: title(lines.length > 1 ? place : ''), readings, x: axis, xOf: positionOf, isLine: true };
  });
}

export const levelsAlongWay = (when: string, estimate: Estimate): Figure[] =>
  panelFigures(groupsOf(levelsOf(estimate), signalOf).flatMap((readings) => panelsOfSignal(when, readings)));
