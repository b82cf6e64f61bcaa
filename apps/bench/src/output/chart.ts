import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Chart } from '../results.js';

export function chartSvg({ xLabel, yLabel, points }: Chart): string {
  const data = [...points];
  const lines = [...new Set(data.map(({ line }) => line))];
  const svg = Plot.plot({
    document: parseHTML('<!doctype html><html><body></body></html>').document,
    marginTop: 36,
    marginBottom: 44,
    grid: true,
    x: { type: 'log', label: xLabel, ticks: [...new Set(data.map(({ x }) => x))], tickFormat: 'd' },
    y: { type: 'log', label: yLabel },
    marks: [
      Plot.line(data, { x: 'x', y: 'y', stroke: 'line', marker: 'circle' }),
      ...lines.map((line, i) =>
        Plot.text([`● ${line}`], { frameAnchor: 'top-left', dx: 12, dy: 8 + 18 * i, fill: () => line }),
      ),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', 'background: white; color: black; font-size: 13px');
  return svg.outerHTML;
}
