import { describe, expect, it } from 'vitest';
import { scenario, withSweep } from './small-study.js';
import { useStudySetup } from './study-setup.js';

const { run } = useStudySetup();

describe('a study', () => {
  it('warns when the history leaves the value at which the top node is held', () => {
    const history = [{ time: 0, profile: { heightsM: [0, 60], m: [340, 347] } }];
    const sweep = { seeds: 1 };
    expect(run({ scenario, history, sweep }).stderr).toMatch(/top node, 60 m.* 10\.0 from the scenario's/);
    expect(run(withSweep(sweep), '--fresh').stderr).not.toContain('top node');
  });
});
