import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom/worker';
import { markup, printable, trusted, type Markup } from '../markup.js';
import type { Interval } from '../sampling.js';
import { INK, type ColourScale } from './colours.js';
import { FONT_PX, legendBlock, titleBlock, type Block, type LegendEntry } from './heading.js';
import { rasterMark } from './raster.js';

/** The label names the quantity and its unit; an axis of names has none. */
export type Axis = Plot.ScaleOptions & { readonly label: string | null };

interface Chart {
  readonly x: Axis;
  readonly y: Axis;
  readonly marks: readonly Plot.Markish[];
  readonly legend?: readonly LegendEntry[];
  readonly colourBar?: ColourScale;
  readonly heightPx?: number;
  readonly marginLeftPx?: number;
}

export interface Figure {
  readonly title: string;
  readonly caption?: string;
  /** Takes the page's whole width, where others take half. */
  readonly wide?: boolean;
  readonly chart: (widthPx: number) => Chart;
}

/** Two values of an axis, and their places in the drawing. */
export interface Span {
  readonly values: Interval;
  readonly px: Interval;
}

/** A figure's SVG, and where its axes lie in it, for a page that lays controls over them. */
export interface Drawing {
  readonly svg: Markup;
  readonly widthPx: number;
  readonly heightPx: number;
  readonly x: Span;
  readonly y: Span;
}

type PlotBlock = Block & Pick<Drawing, 'x' | 'y'>;

const MARGINS = { marginLeft: 58, marginRight: 20, marginTop: 10, marginBottom: 46 };
const COLOUR_BAR_PX = { width: 420, height: 52 };

const toTenthOfPixel = (path: string): string =>
  path.replace(/\d+\.\d{2,}/g, (number) => String(Math.round(Number(number) * 10) / 10));

function spanOf(scale: Plot.Scale | undefined): Span {
  const endsOf = (list: Iterable<unknown> = []): Interval => [Number([...list][0]), Number([...list].at(-1))];
  return { values: endsOf(scale?.domain), px: endsOf(scale?.range) };
}

function plotBlock(options: Plot.PlotOptions & { readonly height: number }): PlotBlock {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const svg = Plot.plot({ ...MARGINS, ...options, document });
  svg.querySelector('style')?.remove();
  for (const inherited of ['class', 'font-family', 'font-size']) svg.removeAttribute(inherited);
  svg.setAttribute('overflow', 'visible');
  for (const path of svg.querySelectorAll('path')) {
    path.setAttribute('d', toTenthOfPixel(path.getAttribute('d') ?? ''));
  }
  return {
    svg: trusted(printable(svg.outerHTML)),
    heightPx: options.height,
    x: spanOf(svg.scale('x')),
    y: spanOf(svg.scale('y')),
  };
}

const centred = (axis: Axis): Plot.ScaleOptions => ({ labelAnchor: 'center', labelArrow: 'none', ...axis });

const colourBarBlock = (scale: ColourScale, widthPx: number): Block =>
  plotBlock({
    width: Math.min(widthPx, COLOUR_BAR_PX.width),
    height: COLOUR_BAR_PX.height,
    marginTop: 4,
    marginBottom: 38,
    x: centred({ label: scale.label, domain: scale.domain, ticks: 6 }),
    marks: [rasterMark({ x: scale.domain, y: [0, 1], columns: 128, rows: 1, column: (x) => () => x, scale })],
  });

const frameBlock = (chart: Chart, widthPx: number): PlotBlock =>
  plotBlock({
    width: widthPx,
    height: chart.heightPx ?? 320,
    marginLeft: chart.marginLeftPx ?? MARGINS.marginLeft,
    x: centred({ grid: !chart.colourBar, tickSpacing: 70, labelOffset: 38, ...chart.x }),
    y: centred({ grid: !chart.colourBar, tickSpacing: 45, ...chart.y }),
    marks: [...chart.marks, Plot.frame({ strokeOpacity: 0.45 })],
  });

export function drawingOf({ title, chart: chartAt }: Figure, widthPx: number): Drawing {
  const chart = chartAt(widthPx);
  const frame = frameBlock(chart, widthPx);
  const blocks = [
    titleBlock(title, widthPx),
    legendBlock(chart.legend ?? [], widthPx),
    frame,
    ...(chart.colourBar ? [colourBarBlock(chart.colourBar, widthPx)] : []),
  ];
  const topOf = (index: number): number => blocks.slice(0, index).reduce((sum, b) => sum + b.heightPx, 0);
  const heightPx = topOf(blocks.length) + 4;
  const drawn = markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${title}" width="${widthPx}" height="${heightPx}" viewBox="0 0 ${widthPx} ${heightPx}" font-family="system-ui,sans-serif" font-size="${FONT_PX}" color="${INK}" fill="${INK}"><rect width="100%" height="100%" fill="white"/>${blocks.map(
    ({ svg }, i) => markup`<g transform="translate(0,${topOf(i)})">${svg}</g>`,
  )}</svg>`;
  const [[lowPx, highPx], topPx] = [frame.y.px, topOf(blocks.indexOf(frame))];
  return {
    svg: drawn,
    widthPx,
    heightPx,
    x: frame.x,
    y: { ...frame.y, px: [topPx + lowPx, topPx + highPx] },
  };
}

/** One SVG that stands alone: title, legend, axes and colour bar. */
export const drawFigure = (figure: Figure, widthPx: number): Markup => drawingOf(figure, widthPx).svg;
