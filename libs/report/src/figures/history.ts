import * as Plot from '@observablehq/plot';
import { mAt } from 'ductwave/atmosphere';
import { HEIGHT_LABEL, M_LABEL, timeAxis, timePosition } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { INK, type ColourScale } from '../drawing/colours.js';
import { DASHES, textWidthPx, type LegendEntry } from '../drawing/heading.js';
import { rasterMark } from '../drawing/raster.js';
import type { TimedProfile } from '../inputs.js';
import { evenlySpaced, extent, nearestIndex, quantile, spread, type Interval } from '../sampling.js';
import { counted, significant, timeText } from '../wording.js';
import { profilePoints } from './profile.js';

const MAP_ROWS = 100;
/** A pause of more than this many usual steps is left blank on the map. */
const LONGEST_BRIDGED_STEPS = 4;
const SLOT_PX = 62;

function rangeOfM(steps: readonly TimedProfile[], topM: number, lowestM = 0): Interval {
  const heightsM = evenlySpaced([lowestM, topM], MAP_ROWS);
  return extent(
    spread(steps, 1000).flatMap(({ profile }) => heightsM.map((heightM) => mAt(profile, heightM))),
  );
}

/** M against time and height. Needs two steps or more, in order of time. */
export function historyMap(
  title: string,
  steps: readonly TimedProfile[],
  topM: number,
  dated?: boolean,
): Figure {
  const times = steps.map(({ time }) => timePosition(time, dated));
  const usualStep = quantile(
    times.slice(1).map((time, i) => time - times[i]),
    0.5,
  );
  const x: Interval = [times[0] - usualStep / 2, times[times.length - 1] + usualStep / 2];
  const y: Interval = [0, topM];
  // From the lowest row's middle: the jump in M just over the sea is in no pixel, and would flatten the colours.
  const scale: ColourScale = { label: M_LABEL, domain: rangeOfM(steps, topM, topM / MAP_ROWS / 2) };
  return {
    title,
    caption:
      'Each column shows the nearest time step. Where the colour darkens upward, the air traps radio waves.',
    wide: true,
    chart: (columns) => {
      const reach = Math.max((LONGEST_BRIDGED_STEPS * usualStep) / 2, (x[1] - x[0]) / columns);
      const column = (time: number) => {
        const nearest = nearestIndex(times, time);
        const isInGap = Math.abs(times[nearest] - time) > reach;
        return (heightM: number) => (isInGap ? NaN : mAt(steps[nearest].profile, heightM));
      };
      return {
        x: { ...timeAxis(dated), domain: x },
        y: { label: HEIGHT_LABEL, domain: y },
        marks: [rasterMark({ x, y, columns, rows: MAP_ROWS, column, scale, blocky: true })],
        colourBar: scale,
        heightPx: 290,
      };
    },
  };
}

interface ProfileSeries extends LegendEntry {
  readonly steps: readonly TimedProfile[];
}

/** Profiles side by side, at times chosen from the first series. */
export function waterfall(
  title: string,
  series: readonly ProfileSeries[],
  topM: number,
  dated?: boolean,
): Figure {
  const [{ steps }] = series;
  const [lowM, highM] = rangeOfM(steps, topM);
  const shiftM = Number((highM - lowM || 1).toPrecision(1));
  const labelOf = (time: number): string => timeText(time, dated).replace(' ', '\n');
  const labelPx = textWidthPx(`${labelOf(steps[steps.length - 1].time).split('\n')[0]}  `);
  return {
    title,
    caption: `A selection from ${counted(steps.length, 'time step')}, each marked with its time${dated ? ' (UTC)' : ''}.`,
    wide: true,
    chart: (widthPx) => {
      const chosen = spread(steps, Math.floor((widthPx - 80) / Math.max(SLOT_PX, labelPx)));
      const times = chosen.map(({ time }) => time);
      const lines = series.flatMap(({ steps: own, colour, shape }) =>
        own
          .filter(({ time }) => times.includes(time))
          .map(({ time, profile }) =>
            Plot.line(
              profilePoints(profile, topM).map(([m, heightM]) => [m + shiftM * times.indexOf(time), heightM]),
              { stroke: colour, strokeWidth: 1.6, strokeDasharray: shape === 'dashed' ? DASHES : '' },
            ),
          ),
      );
      const labels = Plot.text(times, {
        x: (_, slot) => mAt(chosen[slot].profile, topM) + shiftM * slot,
        text: labelOf,
        frameAnchor: 'top',
        dy: 5,
        fill: INK,
      });
      return {
        x: {
          label: `M (M units), shifted by ${significant(shiftM)} for each profile`,
          tickFormat: '~f',
          grid: false,
          inset: labelPx / 2,
        },
        y: { label: HEIGHT_LABEL, domain: [0, topM], insetTop: dated ? 34 : 22 },
        marks: [...lines, labels],
        legend: series,
      };
    },
  };
}
