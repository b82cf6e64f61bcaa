import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { coverageGrid, simulationReport } from 'ductwave/report';
import { coverageOf, hillScene, simulatedSteps } from './fixtures.js';
import { axisOf, drawingOf, linesOf } from './reading.js';

const slopeDb = (rangeM, heightM) => -35 + rangeM / 250 + heightM / 8;
const coverage = coverageOf(hillScene, slopeDb);
const html = simulationReport({ subject: '', scene: hillScene, steps: simulatedSteps(1), coverage });
const drawing = drawingOf(html, 'Propagation factor');

/** Each pixel of a plot's image, with its place on that plot's axes. */
function pixelsOf(plot) {
  const image = plot.querySelector('image');
  const [left, top, widthPx, heightPx] = ['x', 'y', 'width', 'height'].map(
    (name) => +image.getAttribute(name),
  );
  const { width, height, data, palette } = decode(
    Buffer.from(image.getAttribute('href').split(',')[1], 'base64'),
  );
  const [x, y] = [axisOf(plot, 'x'), height > 1 ? axisOf(plot, 'y') : () => 0];
  return [...data].map((index, i) => ({
    x: x(left + (widthPx * ((i % width) + 0.5)) / width),
    y: y(top + (heightPx * (Math.floor(i / width) + 0.5)) / height),
    colour: palette[index],
  }));
}

const [map, bar] = [...drawing.querySelectorAll('svg')].map(pixelsOf);

/** CIE 1976 lightness. */
function lightness(colour) {
  const [r, g, b] = colour.map((c) =>
    c / 255 <= 0.04045 ? c / 255 / 12.92 : ((c / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 116 * Math.cbrt(0.2126 * r + 0.7152 * g + 0.0722 * b) - 16;
}

describe('a coverage map', () => {
  it('gives back the field when its colours are read off the colour bar', () => {
    const valueOf = new Map(bar.map(({ x, colour }) => [String(colour), x]));
    const misses = map
      .filter(({ colour }) => colour[3] !== 0)
      .map(({ x, y, colour }) => Math.abs(valueOf.get(String(colour)) - slopeDb(1000 * x, y)));
    expect(misses.length).toBeGreaterThan(0.8 * map.length);
    expect(misses.reduce((a, b) => Math.max(a, b))).toBeLessThan(1);
  });

  it('has colours whose lightness rises evenly with the value', () => {
    const [first, last] = [bar[0], bar.at(-1)].map(({ colour }) => lightness(colour));
    expect(last - first).toBeGreaterThan(70);
    bar.forEach(({ colour }, i) => {
      // Viridis is straight in CAM02-UCS, which CIE lightness follows only to a few percent.
      expect((lightness(colour) - first) / (last - first)).toBeCloseTo(i / (bar.length - 1), 1);
      expect(lightness(colour)).toBeGreaterThanOrEqual(lightness(bar[Math.max(0, i - 1)].colour));
    });
  });

  it('shows the hill, and no field inside it', () => {
    const summit = linesOf(drawing, 'area')[0].reduce((a, b) => (b.y > a.y ? b : a));
    expect(summit.x).toBeCloseTo(2.5, 1);
    expect(summit.y).toBeCloseTo(40, 0);
    const inside = map.filter(({ x, y }) => Math.abs(x - 2.5) < 0.05 && y < 35);
    expect(new Set(inside.map(({ colour }) => colour[3]))).toEqual(new Set([0]));
  });

  it('stands the receivers on their own ground', () => {
    const y = axisOf(drawing, 'y');
    const heightsM = [...drawing.querySelectorAll('[aria-label=dot] circle')].map((dot) =>
      y(+dot.getAttribute('cy')),
    );
    expect(heightsM.map(Math.round)).toEqual(hillScene.receivers.map(({ heightM }) => heightM + 10));
  });
});

it('proposes a grid that ends with the terrain, from the valley floor to above the highest receiver', () => {
  const { rangesM, heightsM } = coverageGrid(hillScene);
  expect(rangesM.slice(0, 2)).toEqual([10, 20]);
  expect(rangesM.at(-1)).toBe(5000);
  expect(heightsM[0]).toBeCloseTo(-10, 0);
  expect(heightsM.at(-1)).toBeGreaterThan(110);
});

it('proposes a grid that reaches a receiver at an odd range', () => {
  const { rangesM } = coverageGrid({ ...hillScene, receivers: [{ rangeM: 5003, heightM: 10 }] });
  expect(rangesM.slice(-2)).toEqual([5000, 5003]);
});
