import { forecastReport, inversionReport, trackingReport } from 'ductwave/report';
import { describe, expect, it } from 'vitest';
import { gridOfEstimate } from '#internal/report';
import { forecastSteps, link, linkEstimates, sweep, sweepEstimates } from './levels.js';
import { axisLabelsOf, drawingOf, linesOf, titlesOf } from './reading.js';

const spanAt = (area, x, within) =>
  area
    .filter((point) => Math.abs(point.x - x) < within)
    .map(({ y }) => y)
    .sort((a, b) => a - b);

describe('a link’s page', () => {
  const estimates = linkEstimates(160);
  const html = trackingReport({ subject: '', scenario: link, estimates });

  it('follows each channel through time in its own unit, and marks the bounds', () => {
    const drawing = drawingOf(html, 'Power at 6 GHz, 3 m at 35 km');
    expect(new Set(titlesOf(html).filter((title) => title.startsWith('Power'))).size).toBe(4);
    expect(axisLabelsOf(drawing)).toContain('Received power (dBm)');
    expect(linesOf(drawing, 'line')[0][50].y).toBeCloseTo(estimates[50].readings[0].modelledDb, 1);
    const bounds = estimates.filter(({ readings }) => readings[0].level.isBound);
    expect(bounds.length).toBeGreaterThan(0);
    expect(drawing.querySelectorAll('[aria-label=dot] path')).toHaveLength(bounds.length);
  });

  it('shows the duct’s height once, with its 95% band and its rivals', () => {
    const drawing = drawingOf(html, 'ductHeightM against time');
    const [low, high] = spanAt(linesOf(drawing, 'area')[0], 20, 0.3);
    expect(high - low).toBeCloseTo(2 * 1.96 * 0.6, 1);
    expect(drawing.textContent).toContain('Fits as well');
    expect(titlesOf(html)).not.toContain('The strongest trapping layer');
    expect(axisLabelsOf(drawingOf(html, 'stabilityPerM against time'))).toContain('stabilityPerM (1/m)');
  });

  it('stays small with eight channels over 1,000 steps', () => {
    const receivers = [3, 5, 8, 12].map((heightM) => ({ rangeM: 35_000, heightM }));
    const long = trackingReport({
      subject: '',
      scenario: { ...link, receivers },
      estimates: linkEstimates(1000, receivers),
    });
    expect(long.length).toBeLessThan(500_000);
  });
});

describe('a sweep’s page', () => {
  const [estimate] = sweepEstimates(1, 2000);
  const pageOf = (one) => inversionReport({ subject: '', scenario: sweep, estimates: [one] });
  const html = pageOf(estimate);

  it('draws the level against range, and the kinds of duct', () => {
    const [line] = linesOf(drawingOf(html, 'Clutter at 3 GHz, at time 0'), 'line');
    expect(line.at(-1).x).toBeCloseTo(60, 1);
    expect(line.at(-1).y).toBeCloseTo(estimate.readings.at(-1).modelledDb, 1);
    expect(html).toMatch(/>surface-based<\/td><td[^>]*>93.0</);
    expect(html.length).toBeLessThan(500_000);
  });

  it('draws the layer where it lies along the path', () => {
    const [base, top] = linesOf(drawingOf(html, 'The air along the path at time 0'), 'line');
    expect([base[0].y, base.at(-1).y, top.at(-1).y].map(Math.round)).toEqual([40, 90, 120]);
  });

  it('has a map that spans the readings and the duct', () => {
    const { rangesM, heightsM } = gridOfEstimate(sweep, estimate);
    expect(rangesM.at(-1)).toBeGreaterThanOrEqual(60_000);
    expect(heightsM.at(-1)).toBeGreaterThan(70);
  });

  it('draws readings whose places it is not told', () => {
    const readings = estimate.readings.slice(0, 9).map((reading) => ({ ...reading, level: undefined }));
    expect(titlesOf(pageOf({ ...estimate, readings }))).toContain('Signal level at time 0');
    expect(gridOfEstimate(sweep, { ...estimate, readings })).toBeUndefined();
  });
});

it('draws a forecast’s uneven band where the axes say it is', () => {
  const receivers = Array.from({ length: 30 }, (_, i) => ({ rangeM: 1000 * (i + 1), heightM: 0 }));
  const html = forecastReport({
    subject: '',
    scenario: { ...link, receivers },
    steps: forecastSteps(1, receivers),
  });
  const [low, high] = spanAt(linesOf(drawingOf(html, 'Path loss at 3 GHz'), 'area')[0], 10, 0.3);
  expect(low).toBeCloseTo(129, 1);
  expect(high).toBeCloseTo(134, 1);
});
