import { describe, expect, it } from 'vitest';
import { link, linkEstimates, sweep, sweepEstimates } from '../../../libs/report/test/levels.js';
import { placesOf } from '../src/forecast/places.js';
import { answerViews } from '../src/recover/views.js';

function tableOf(scenario, estimates, more = {}) {
  const { table } = answerViews({ scenario, ...more } as never);
  return estimates.map((estimate) => table({ label: estimate.time, estimate })).join('');
}

describe('the table of track and invert', () => {
  it('gives a link’s duct height with its error, and its rivals', () => {
    const lines = tableOf(link, linkEstimates(48)).trimEnd().split('\n');
    expect(lines[0]).toBe('time  status     misfit dB  duct height m  sigma m  remarks');
    expect(lines[1]).toMatch(/ok +1.10 +12.0 +0.60 {2}stabilityPerM -0.01 ± 0.004$/);
    expect(lines[48]).toMatch(/ambiguous.*about 2[678] m fits as well$/);
  });

  it('is in decibels even if the first step was not fitted', () => {
    const first = { ...linkEstimates(1)[0], status: 'too-few-receivers', misfitDb: undefined };
    const recorded = [{ readings: [] }, { readings: [{ level: { kind: 'power', db: -90 } }] }];
    expect(tableOf(link, [first], { recorded })).toContain('misfit dB  duct height m');
  });

  it('gives a sweep’s kind of duct, and the air at the far end', () => {
    expect(tableOf(sweep, sweepEstimates(1))).toContain(
      'kind: surface-based, 93%; surface-based 40-70 m, 35.0 M; at 60 km: surface-based 90-120 m, 35.0 M; clutterDb 210 ± 2\n',
    );
  });
});

describe('a forecast for receivers that move', () => {
  const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

  it('is made at the points of the grid', async () => {
    const { receivers } = await placesOf('s.yaml', sweep as never, { ranges: [1000, 2000], heights: [0, 5] });
    expect(receivers).toEqual([1000, 2000].map((rangeM) => ({ rangeM, heightM: 5 })));
  });

  it('thins a fine grid for the rows, and not for the map', async () => {
    const options = { ranges: upTo(300), heights: upTo(100), coverage: 'map.csv' };
    const { receivers, grid } = await placesOf('s.yaml', sweep as never, options);
    expect([receivers.length, grid.rangesM.length]).toEqual([7500, 300]);
  });

  it('is refused without a grid', () =>
    expect(placesOf('s.yaml', sweep as never, {})).rejects.toThrow(/^s.yaml: .*Give --ranges and --heights/));
});
