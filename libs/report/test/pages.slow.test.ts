import { describe, expect, it } from 'vitest';
import { simulationReport, soundingsReport } from 'ductwave/report';
import { estimateOf, scenario, simulatedSteps, truthOf } from './fixtures.js';
import { drawingOf, linesOf } from './reading.js';
import { tracked } from './pages-setup.js';

describe('a tracking page', () => {
  it('stays small over 10,000 steps, and keeps the one bad step in sight', () => {
    const long = truthOf(10_000);
    const estimates = long.map(estimateOf);
    estimates[7777] = { ...estimates[7777], status: 'misfit', misfit: 0.9 };
    const html = tracked(estimates, { truth: long });
    expect(html.length).toBeLessThan(500_000);
    const [misfits] = linesOf(drawingOf(html, 'Misfit against time'), 'line');
    const peak = misfits.reduce((a, b) => (b.y > a.y ? b : a));
    expect(peak.y).toBeCloseTo(90, 0);
    expect(Math.abs(peak.x - 7777)).toBeLessThan(10);
    expect(html).toMatch(/>7777<\/td><td[^>]*>misfit</);
  });
});

it('keeps a simulation of 10,000 profiles and a file of 2,000 soundings small', () => {
  const steps = simulatedSteps(10_000);
  expect(simulationReport({ subject: '', scene: scenario, steps }).length).toBeLessThan(500_000);
  const soundings = steps
    .slice(0, 2000)
    .map(({ time, profile }) => ({ label: `${time}`, profile, ducts: [] }));
  const html = soundingsReport({ subject: '', soundings });
  expect(html.length).toBeLessThan(500_000);
  expect(html).toContain('20 of the 2,000 soundings');
});
