import * as Plot from '@observablehq/plot';
import { mAt } from 'ductwave/atmosphere';
import type { Estimate } from 'ductwave/inversion';
import { lastAtOrBelow } from '#internal/atmosphere';
import { HEIGHT_LABEL, RANGE_LABEL } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { FLAGGED, type ColourScale } from '../drawing/colours.js';
import { rasterMark } from '../drawing/raster.js';
import { evenlySpaced, extent, spread, type Interval } from '../sampling.js';
import { strongestDuctIn, topOf } from './profile.js';

const PIXELS = { columns: 200, rows: 150 };
const MAX_LAYER_POINTS = 200;
/** In M units a metre. The scale always spans the start of trapping, and leaves out the steep air at the surface. */
const GRADIENTS = { steepest: -2, least: [-0.1, 0.15] };

/** M's gradient over range and height, with the strongest trapping layer. Uniform air gets no figure. */
export function alongPathFigures(when: string, estimate: Estimate): Figure[] {
  const { heightsM, alongPath = [] } = estimate;
  if (alongPath.length < 2) return [];
  const rangesKm = alongPath.map(({ rangeM }) => rangeM / 1000);
  const x = extent(rangesKm);
  const y: Interval = [0, topOf(estimate)];
  const rowM = y[1] / PIXELS.rows;
  const gradientOf = (m: readonly number[], heightM: number): number =>
    (mAt({ heightsM, m }, heightM + rowM / 2) - mAt({ heightsM, m }, heightM - rowM / 2)) / rowM;
  const column = (rangeKm: number) => {
    const before = Math.min(lastAtOrBelow(rangesKm, rangeKm), rangesKm.length - 2);
    const share = (rangeKm - rangesKm[before]) / (rangesKm[before + 1] - rangesKm[before]);
    return (heightM: number) =>
      (1 - share) * gradientOf(alongPath[before].m, heightM) +
      share * gradientOf(alongPath[before + 1].m, heightM);
  };
  const rowsM = evenlySpaced([rowM / 2, y[1] - rowM / 2], PIXELS.rows);
  const [low, high] = extent([
    ...GRADIENTS.least,
    ...alongPath.flatMap(({ m }) => rowsM.map((z) => gradientOf(m, z))),
  ]);
  const scale: ColourScale = {
    label: 'Gradient of M (M units per m)',
    domain: [Math.max(low, GRADIENTS.steepest), high],
  };
  const layers = spread(alongPath, MAX_LAYER_POINTS).map(({ rangeM, m }) => ({
    km: rangeM / 1000,
    ...strongestDuctIn(estimate, m),
  }));
  const edges = ['baseM', 'topM'].map((edge) =>
    Plot.line(layers, { x: 'km', y: edge, stroke: FLAGGED, strokeWidth: 2 }),
  );
  return [
    {
      title: `The air along the path at ${when}`,
      caption: 'Where the gradient is under 0, the air traps radio waves.',
      wide: true,
      chart: () => ({
        x: { label: RANGE_LABEL, domain: x },
        y: { label: HEIGHT_LABEL, domain: y },
        marks: [rasterMark({ x, y, ...PIXELS, column, scale }), ...edges],
        legend: [{ label: 'Base and top of the trapping layer', colour: FLAGGED, shape: 'line' }],
        colourBar: scale,
      }),
    },
  ];
}
