import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom/worker';
import { markup, printable, trusted, type Markup } from '../markup.js';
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

const MARGINS = { marginLeft: 58, marginRight: 20, marginTop: 10, marginBottom: 46 };
const COLOUR_BAR_PX = { width: 420, height: 52 };

const toTenthOfPixel = (path: string): string =>
  path.replace(/\d+\.\d{2,}/g, (number) => String(Math.round(Number(number) * 10) / 10));

function plotBlock(options: Plot.PlotOptions & { readonly height: number }): Block {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const svg = Plot.plot({ ...MARGINS, ...options, document });
  svg.querySelector('style')?.remove();
  for (const inherited of ['class', 'font-family', 'font-size']) svg.removeAttribute(inherited);
  svg.setAttribute('overflow', 'visible');
  for (const path of svg.querySelectorAll('path')) {
    path.setAttribute('d', toTenthOfPixel(path.getAttribute('d') ?? ''));
  }
  return { svg: trusted(printable(svg.outerHTML)), heightPx: options.height };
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

const frameBlock = (chart: Chart, widthPx: number): Block =>
  plotBlock({
    width: widthPx,
    height: chart.heightPx ?? 320,
    marginLeft: chart.marginLeftPx ?? MARGINS.marginLeft,
    x: centred({ grid: !chart.colourBar, tickSpacing: 70, labelOffset: 38, ...chart.x }),
    y: centred({ grid: !chart.colourBar, tickSpacing: 45, ...chart.y }),
    marks: [...chart.marks, Plot.frame({ strokeOpacity: 0.45 })],
  });

/** One SVG that stands alone: title, legend, axes and colour bar. */
export function drawFigure({ title, chart: chartAt }: Figure, widthPx: number): Markup {
  const chart = chartAt(widthPx);
  const blocks = [
    titleBlock(title, widthPx),
    legendBlock(chart.legend ?? [], widthPx),
    frameBlock(chart, widthPx),
    ...(chart.colourBar ? [colourBarBlock(chart.colourBar, widthPx)] : []),
  ];
  const topOf = (index: number): number => blocks.slice(0, index).reduce((sum, b) => sum + b.heightPx, 0);
  const heightPx = topOf(blocks.length) + 4;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${title}" width="${widthPx}" height="${heightPx}" viewBox="0 0 ${widthPx} ${heightPx}" font-family="system-ui,sans-serif" font-size="${FONT_PX}" color="${INK}" fill="${INK}"><rect width="100%" height="100%" fill="white"/>${blocks.map(
    ({ svg }, i) => markup`<g transform="translate(0,${topOf(i)})">${svg}</g>`,
  )}</svg>`;
}
