// The loss that is forecast, with its band.
import type { ForecastSample } from 'ductwave/inversion';
import { LOSS_AXIS, timeAxis, timePosition } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { SERIES } from '../drawing/colours.js';
import type { ForecastStep } from '../inputs.js';
import { groupsOf, spread } from '../sampling.js';
import { frequencyText, significant } from '../wording.js';
import { curvesFigure, type Curve, type CurvePoint } from './curves.js';
import { receiverAxis, receiverText } from './receivers.js';

const MAX_FREQUENCIES = 4;
/** More bands than this hide each other. */
const MAX_CURVES = 3;
/** A line between fewer receivers would claim to know the loss between them. */
const FEWEST_ON_LINE = 5;

const pointOf = (x: number, { totalLossDb, band }: ForecastSample): CurvePoint => ({
  x,
  y: totalLossDb,
  band: band?.totalLossDb,
});

const captionOf = (curves: readonly Curve[], of: number, noun: string): string =>
  [
    curves.some(({ points }) => points.some(({ band }) => band))
      ? 'Under the air found, with the 95% band of its draws.'
      : '',
    curves.length < of ? `${curves.length} of the ${of} ${noun}.` : '',
  ]
    .join(' ')
    .trim();

/** Against range at each height, or against height at each range: whichever makes the fewer lines. */
export const lossAtReceivers = ({ forecasts }: ForecastStep): Figure[] =>
  spread(forecasts, MAX_FREQUENCIES).map(({ frequencyHz, samples }) => {
    const [byHeight, byRange] = [groupsOf(samples, (s) => s.heightM), groupsOf(samples, (s) => s.rangeM)];
    const isByHeight = byHeight.length < byRange.length;
    const lines = isByHeight ? byHeight : byRange;
    // Scattered receivers make no lines, and are shown by their numbers.
    const isScattered = lines.length > 1 && lines.some((line) => line.length === 1);
    const groups = isScattered ? [samples] : lines;
    const curves = spread(groups, MAX_CURVES).map((group, i): Curve => {
      const [{ positionOf }, { rangeM, heightM }] = [receiverAxis(group), group[0]];
      return {
        label: isByHeight ? `${significant(heightM, 4)} m high` : `At ${significant(rangeM / 1000, 4)} km`,
        colour: SERIES[i],
        shape: isScattered || group.length < FEWEST_ON_LINE ? 'dot' : 'line',
        points: group.map((sample, at) => pointOf(positionOf(at), sample)).sort((a, b) => a.x - b.x),
      };
    });
    return curvesFigure({
      title: `Path loss at ${frequencyText(frequencyHz)}`,
      caption: captionOf(curves, groups.length, isByHeight ? 'heights' : 'ranges'),
      wide: forecasts.length === 1,
      x: receiverAxis(groups[0]).axis,
      y: LOSS_AXIS,
      curves,
    });
  });

/** Needs a step or more, in order of time. */
export const lossOverTime = (steps: readonly ForecastStep[], dated?: boolean): Figure[] =>
  spread([...steps[0].forecasts.entries()], MAX_FREQUENCIES).map(([frequency, { frequencyHz, samples }]) => {
    const curves = spread([...samples.entries()], MAX_CURVES).map(([index, receiver], i): Curve => ({
      label: receiverText(receiver),
      colour: SERIES[i],
      shape: 'line',
      points: steps.map(({ time, forecasts }) =>
        pointOf(timePosition(time, dated), forecasts[frequency].samples[index]),
      ),
    }));
    return curvesFigure({
      title: `Path loss at ${frequencyText(frequencyHz)} against time`,
      caption: captionOf(curves, samples.length, 'receivers'),
      wide: steps[0].forecasts.length === 1,
      x: timeAxis(dated),
      y: LOSS_AXIS,
      curves,
    });
  });
