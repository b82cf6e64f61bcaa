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
  /** In place of `spread`, for a band that is not even about `y`. */
  readonly band?: { readonly low: number; readonly high: number };
}

export interface Curve extends LegendEntry {
  readonly points: readonly CurvePoint[];
  readonly maxDots?: number;
}

interface CurvesOptions extends Omit<Figure, 'chart'> {
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  /** Makes room for numbers of any size on the y axis. */
  readonly hasLongTicks?: boolean;
}

function curveMarks({ points, colour, shape, maxDots = MAX_DOTS }: Curve, floor: number): Plot.Markish[] {
  const xy = { x: 'x', y: 'y' };
  const spreads = {
    x: 'x',
    y1: ({ y, spread = NaN, band }: CurvePoint) => Math.max(floor, band?.low ?? y - spread),
    y2: ({ y, spread = NaN, band }: CurvePoint) => band?.high ?? y + spread,
  };
  if (shape === 'dot' || shape === 'ring' || shape === 'triangle') {
    const dots = thinned(points, ({ y }) => y, maxDots);
    const r = (dots.length > 4 * FEW_POINTS ? 2 : 3) * (shape === 'ring' ? 1.5 : 1);
    return [
      dots.some(({ band }) => band) ? Plot.ruleX(dots, { ...spreads, stroke: colour }) : null,
      Plot.dot(dots, {
        ...xy,
        r,
        [shape === 'ring' ? 'stroke' : 'fill']: colour,
        ...(shape === 'triangle' && { symbol: shape }),
      }),
    ];
  }
  const shown = thinned(points, ({ y }) => y, MAX_POINTS);
  // A line cannot show a point with a gap on both sides.
  const lone = shown.filter(
    ({ y }, i) => !Number.isNaN(y) && [i - 1, i + 1].every((at) => Number.isNaN(shown[at]?.y ?? NaN)),
  );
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
    : [
        Plot.areaY(shown, { ...spreads, fill: colour, fillOpacity: 0.18 }),
        line,
        lone.length > 0 ? Plot.dot(lone, { ...xy, r: 1.5, fill: colour }) : null,
      ];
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
