import * as Plot from '@observablehq/plot';
import type { Band } from 'ductwave/inversion';
import type { Scene } from 'ductwave/propagation';
import { altitudeOf } from '../coverage-grid.js';
import { HEIGHT_LABEL, RANGE_LABEL } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { FLAGGED, GROUND, INK, type ColourScale } from '../drawing/colours.js';
import type { LegendEntry } from '../drawing/heading.js';
import { rasterMark } from '../drawing/raster.js';
import type { DrawnCoverage } from '../inputs.js';
import { nearestIndex, quantile, spread, thinned, type Interval } from '../sampling.js';

const MAX_PIXELS = { columns: 600, rows: 300 };
const MAX_RECEIVER_DOTS = 150;
const WIDEST_LOSS_SPAN_DB = 80;

interface MapLayer {
  readonly values: ArrayLike<number>;
  readonly scale: ColourScale;
  readonly caption?: string;
}

/** The scale leaves out the few brightest and the deepest nulls, which would flatten everything else. */
export function lossLayer({ lossDb: fieldDb, totalLossDb: lossDb = fieldDb }: DrawnCoverage): MapLayer {
  const lowDb = 5 * Math.floor(quantile(lossDb, 0.01) / 5) || 0;
  const highDb = Math.min(lowDb + WIDEST_LOSS_SPAN_DB, 5 * Math.ceil(quantile(lossDb, 0.97) / 5) || 0);
  return {
    values: lossDb,
    scale: { label: 'Path loss (dB)', domain: [lowDb, Math.max(highDb, lowDb + 5)], reverse: true },
  };
}

export const factorLayer = ({ propagationFactorDb }: DrawnCoverage): MapLayer => ({
  values: propagationFactorDb,
  scale: { label: 'Propagation factor (dB over free space)', domain: [-40, 15] },
});

/** Where the threshold is not met the map is left clear. */
export const marginLayer = (marginDb: Float64Array): MapLayer => ({
  values: marginDb.map((value) => (value >= 0 ? value : NaN)),
  scale: {
    label: 'Margin over the threshold (dB)',
    domain: [0, Math.max(5, 5 * Math.ceil(quantile(marginDb, 0.97) / 5) || 0)],
  },
  caption: 'The threshold is met in the coloured cells.',
});

export function bandWidthLayer({ low, high }: Band<Float64Array>): MapLayer {
  const values = high.map((highDb, cell) => highDb - low[cell]);
  const domain: Interval = [0, Math.max(1, Math.ceil(quantile(values, 0.97)) || 0)];
  return { values, scale: { label: 'Width of the 95% band (dB)', domain } };
}

export const chanceLayer = (probability: Float64Array): MapLayer => ({
  values: probability.map((share) => 100 * share),
  scale: { label: 'Chance that the threshold is met (%)', domain: [0, 100] },
});

function siteMarks(scene: Scene, x: Interval, y: Interval): { marks: Plot.Markish[]; legend: LegendEntry[] } {
  const isInView = ([km, m]: number[]): boolean => km <= x[1] && m >= y[0] && m <= y[1];
  const receivers = scene.receivers
    .map((one) => [one.rangeM / 1000, altitudeOf(scene, one)])
    .filter(isInView);
  const transmitter = [[0, scene.source.heightM]].filter(isInView);
  return {
    marks: [
      Plot.dot(spread(receivers, MAX_RECEIVER_DOTS), { r: 3, fill: 'white', stroke: INK, strokeWidth: 1.2 }),
      Plot.dot(transmitter, { symbol: 'triangle', r: 5, fill: FLAGGED, stroke: 'white', strokeWidth: 1 }),
    ],
    legend: [
      { label: 'Transmitter', colour: FLAGGED, shape: 'triangle' },
      ...(scene.receivers.length > 0 ? [{ label: 'Receiver', colour: INK, shape: 'ring' } as const] : []),
    ],
  };
}

export function coverageFigure(
  title: string,
  scene: Scene,
  grid: DrawnCoverage,
  { values, scale, caption = '' }: MapLayer,
): Figure {
  const { rangesM, heightsM, groundM } = grid;
  const x: Interval = [0, rangesM[rangesM.length - 1] / 1000];
  const y: Interval = [heightsM[0], Math.max(heightsM[heightsM.length - 1], heightsM[0] + 1)];
  const column = (rangeKm: number) => {
    const start = nearestIndex(rangesM, rangeKm * 1000) * heightsM.length;
    return (heightM: number) => values[start + nearestIndex(heightsM, heightM)];
  };
  const ground = thinned(
    [[0, 0], ...rangesM.map((rangeM, i) => [rangeM / 1000, groundM[i]])],
    ([, m]) => m,
    900,
  );
  const hasTerrain = ground.some(([, m]) => m > y[0]);
  const terrain = Plot.areaY(ground, {
    x: ([km]) => km,
    y1: y[0],
    y2: ([, m]) => Math.min(y[1], Math.max(y[0], m)),
    fill: GROUND,
    stroke: GROUND,
    // Hides the clear pixels that straddle the surface.
    strokeWidth: 2.5,
  });
  const hasBlanks = rangesM.some(
    (_, i) => groundM[i] < y[1] && Number.isNaN(grid.lossDb[(i + 1) * heightsM.length - 1]),
  );
  const sites = siteMarks(scene, x, y);
  return {
    title,
    caption:
      `${caption} ${hasBlanks ? 'Cells at too steep an elevation are not computed, and are blank.' : ''}`.trim(),
    wide: true,
    chart: (widthPx) => ({
      x: { label: RANGE_LABEL, domain: x },
      y: {
        label: hasTerrain ? 'Height over the ground at the source (m)' : HEIGHT_LABEL,
        domain: y,
        tickFormat: '~f',
      },
      marks: [
        rasterMark({
          x,
          y,
          columns: Math.min(rangesM.length, MAX_PIXELS.columns, widthPx),
          rows: Math.min(heightsM.length, MAX_PIXELS.rows),
          column,
          scale,
        }),
        hasTerrain ? terrain : null,
        ...sites.marks,
      ],
      legend: [
        ...sites.legend,
        ...(hasTerrain ? [{ label: 'Terrain', colour: GROUND, shape: 'solid' } as const] : []),
      ],
      colourBar: scale,
    }),
  };
}
