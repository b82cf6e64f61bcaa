import { describe, expect, it } from 'vitest';
import { differencesFromPaper } from '../../src/experiment/paper/differences.js';
import { PUBLISHED } from '../../src/experiment/paper/published.js';
import { paperStudy } from '../../src/experiment/paper/study.js';

describe('the statement of differences', () => {
  const asPublished = PUBLISHED.map((figures) => ({ ...figures, source: 'lbfgsb' }));

  it('finds none in the published figures themselves', () => {
    expect(differencesFromPaper(asPublished)).toEqual([expect.stringMatching(/^Nowhere/)]);
  });

  it('names each frequency that is worse, better or alike', () => {
    const errors = [5e-3, 2.6e-3, 2.6e-3, 0.6e-3];
    expect(
      differencesFromPaper(asPublished.map((figures, i) => ({ ...figures, error: { mean: errors[i] } }))),
    ).toEqual([
      'With the paper’s method, our error × 10³ is above the published figure at 0.5 GHz (5 against 2.9) and 3 GHz (2.6 against 1.3); below it at 5 GHz (0.6 against 1.2); within 10% of it at 1 GHz (2.6 against 2.5).',
    ]);
  });
});

it('gives the paper’s method the paper’s γ at each noise level, and our filter no help', () => {
  const cases = paperStudy([1, 2], true).cases.filter(({ scenario }) => scenario.source.frequencyHz === 3e9);
  const gammas = (wanted) =>
    Object.fromEntries(
      cases
        .filter(({ method }) => method === wanted)
        .map(({ snrDb, scenario }) => [snrDb, scenario.inversion.gamma]),
    );
  expect(gammas('lbfgsb')).toEqual({ 10: 1e-2, 20: 1e-3, 30: 1e-3, 40: 1e-3, 50: 1e-3 });
  for (const { scenario } of cases.filter(({ method }) => method === 'filter')) {
    expect(Object.keys(scenario.inversion)).toEqual(['nodesM']);
  }
});

it('runs each seed of the table once for each method and frequency', () => {
  const { cases } = paperStudy([1, 2, 3], false);
  const trials = cases.flatMap(({ method, scenario, seeds }) =>
    seeds.map((seed) => `${method} ${scenario.source.frequencyHz} ${seed}`),
  );
  expect([trials.length, new Set(trials).size]).toEqual([24, 24]);
});
