import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { gradientReport, simulationReport, soundingsReport } from 'ductwave/report';
import { AWKWARD_TEXT, estimateOf, pagesWith, scenario, simulatedSteps, truthOf } from './fixtures.js';
import { axisLabelsOf, drawingOf, drawingsOf, linesOf, titlesOf } from './reading.js';
import { tracked } from './pages-setup.js';

const pages = Object.entries(pagesWith(AWKWARD_TEXT)).map(([name, draw]) => [name, draw()]);

describe.each(pages)('the %s page', (_name, html) => {
  const { document } = parseHTML(html);

  it('refers to nothing outside itself', () => {
    const links = [...html.matchAll(/\b(?:href|src)="([^"]*)"|url\(([^)]*)\)/g)].map((m) => m[1] ?? m[2]);
    expect(links.filter((link) => !link.startsWith('data:'))).toEqual([]);
  });

  it('shows the user’s text as text', () => {
    expect(document.querySelector('header p').textContent).toBe(AWKWARD_TEXT.replace('\u0007', '\uFFFD'));
    expect(document.querySelectorAll('b')).toHaveLength(0);
    expect(document.querySelectorAll('script')).toHaveLength(1);
    expect(html).not.toContain('\u0007');
  });

  it('gives every axis a unit, and draws no NaN', () => {
    const labels = drawingsOf(html).flatMap(axisLabelsOf);
    expect(labels.length).toBeGreaterThan(1);
    expect(labels.filter((label) => !/\(.+\)/.test(label))).toEqual([]);
    expect(html.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|undefined|Infinity/);
  });

  it('is under half a megabyte', () => expect(html.length).toBeLessThan(500_000));
});

describe('a tracking page', () => {
  const truth = truthOf(20).slice(19);
  const [estimate] = truth.map(estimateOf);

  it('draws the profile found and its 95% band where the axes say they are', () => {
    const drawing = drawingOf(tracked([estimate]), 'Profile at time 19');
    const found = linesOf(drawing, 'line').at(-1);
    const [band] = linesOf(drawing, 'area');
    estimate.heightsM.forEach((heightM, i) => {
      expect(found[i].x).toBeCloseTo(estimate.m[i], 1);
      expect(found[i].y).toBeCloseTo(heightM, 0);
      const edges = band.filter(({ y }) => Math.abs(y - heightM) < 1).map(({ x }) => x - estimate.m[i]);
      expect(Math.max(...edges)).toBeCloseTo(1.96 * estimate.sigma[i], 1);
      expect(Math.min(...edges)).toBeCloseTo(-1.96 * estimate.sigma[i], 1);
    });
  });

  it('draws no band for a method that gives none', () => {
    expect(tracked([estimate])).toContain('95% band');
    expect(tracked([{ ...estimate, sigma: undefined }])).not.toContain('95% band');
  });

  it('draws error against time only where the truth is known', () => {
    const estimates = truthOf(5).map(estimateOf);
    expect(titlesOf(tracked(estimates))).not.toContain('Error against time');
    expect(titlesOf(tracked(estimates, { truth: truthOf(5) }))).toContain('Error against time');
  });

  it('does not show a step that failed as a profile found', () => {
    const failed = { ...estimateOf(truthOf(21)[20]), status: 'failed', readings: [], misfit: undefined };
    expect(titlesOf(tracked([estimate, failed]))).not.toContainEqual(expect.stringContaining('time 20'));
    expect(tracked([failed])).toContain('No time step could be fitted');
  });

  it('leaves out the phase where none was measured', () => {
    const readings = estimate.readings.map((reading) => ({ ...reading, measuredPhaseDeg: undefined }));
    expect(titlesOf(tracked([estimate]))).toContain('Signal phase at time 19');
    expect(titlesOf(tracked([{ ...estimate, readings }]))).not.toContain('Signal phase at time 19');
  });
});

it('draws a series whose profiles share one time, and one that never changes', () => {
  const [step] = simulatedSteps(1);
  const constant = [0, 1, 2].map((time) => estimateOf({ ...step, time }));
  for (const html of [
    simulationReport({ subject: '', scene: scenario, steps: [step, step] }),
    tracked(constant),
  ]) {
    expect(titlesOf(html)).toContainEqual(expect.stringContaining('over time'));
    expect(html.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|undefined|Infinity/);
  }
});

it('makes a page from no results at all', () => {
  const check = { verdict: 'cannot tell', loss: 0, rows: [], comparisons: [], stepErrors: [], warnings: [] };
  for (const html of [
    tracked([]),
    simulationReport({ subject: '', scene: scenario, steps: [] }),
    soundingsReport({ subject: '', soundings: [] }),
    gradientReport({ subject: '', check }),
  ]) {
    expect(html).toMatch(/<h1>.+<\/html>/s);
    expect(html).not.toMatch(/NaN|undefined/);
  }
});
