import * as Plot from '@observablehq/plot';
import type { Axis, Figure } from '../drawing/chart.js';
import { DASHES, type LegendEntry } from '../drawing/heading.js';
import { thinned } from '../sampling.js';

const MAX_POINTS = 700;
const MAX_DOTS = 250;
/** Up to this many points, each gets a dot and an error bar; more get a band. */
const FEW_POINTS = 12;

export interface CurvePoint {
  readonly x: number;
  /** NaN breaks the line. */
  readonly y: number;
  /** Drawn either side of `y`. */
  readonly spread?: number;
}

export interface Curve extends LegendEntry {
  readonly points: readonly CurvePoint[];
}

interface CurvesOptions extends Omit<Figure, 'chart'> {
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  /** Makes room for numbers of any size on the y axis. */
  readonly hasLongTicks?: boolean;
}

function curveMarks({ points, colour, shape }: Curve, floor: number): Plot.Markish[] {
  const xy = { x: 'x', y: 'y' };
  if (shape === 'dot' || shape === 'ring') {
    const dots = thinned(points, ({ y }) => y, MAX_DOTS);
    const r = (dots.length > 4 * FEW_POINTS ? 2 : 3) * (shape === 'ring' ? 1.5 : 1);
    return [Plot.dot(dots, { ...xy, r, [shape === 'dot' ? 'fill' : 'stroke']: colour })];
  }
  const shown = thinned(points, ({ y }) => y, MAX_POINTS);
  const spreads = {
    x: 'x',
    y1: ({ y, spread = NaN }: CurvePoint) => Math.max(floor, y - spread),
    y2: ({ y, spread = NaN }: CurvePoint) => y + spread,
  };
  const line = Plot.line(shown, {
    ...xy,
    stroke: colour,
    strokeWidth: shown === points ? 1.7 : 1,
    strokeDasharray: shape === 'dashed' ? DASHES : '',
  });
  return points.length <= FEW_POINTS
    ? [
        Plot.ruleX(shown, { ...spreads, stroke: colour }),
        line,
        Plot.dot(shown, { ...xy, r: 2.8, fill: colour }),
      ]
    : [Plot.areaY(shown, { ...spreads, fill: colour, fillOpacity: 0.18 }), line];
}

/** Lines or dots on shared axes. A lone curve needs no legend. */
export const curvesFigure = ({ x, y, curves, hasLongTicks, ...figure }: CurvesOptions): Figure => ({
  ...figure,
  chart: () => ({
    x: { inset: 8, ...x },
    y: { nice: true, insetTop: 6, insetBottom: y.zero ? 0 : 6, ...y },
    marks: curves.flatMap((curve) => curveMarks(curve, y.zero ? 0 : -Infinity)),
    legend: curves.length > 1 ? curves.filter(({ points }) => points.length > 0) : [],
    heightPx: 290,
    marginLeftPx: hasLongTicks ? 78 : undefined,
  }),
});
