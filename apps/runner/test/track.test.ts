import { describe, expect, it } from 'vitest';
import { paperTable, stepRows } from './support/fixtures.js';
import { useTrackSetup } from './track-setup.js';

const { ductwave, recover } = useTrackSetup();

describe('track', () => {
  it('says what the result is relative to', () => {
    const { stderr } = recover('track', ductwave.write('m.csv', paperTable(0, 1)));
    expect(stderr).toMatch(/relative to the top node.*335\.7 at 100 m/);
  });

  it('flags a step with too few readings, and still exits with 0', () => {
    const table = ductwave.write('m.csv', `${paperTable(0, 2)}2,5000,10,1,0\n${stepRows(3)}`);
    const { steps, stderr } = recover('track', table);
    expect(steps.map(({ status }) => status)).toEqual(['ok', 'ok', 'too-few-receivers', 'ok']);
    expect(stderr).toContain('3 ok, 1 too-few-receivers');
  });
});
