import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { slopes, useEngineSetup } from './engine-setup.js';

const { ductwave, check } = useEngineSetup();

describe('check', () => {
  it('exits with 1 on a wrong entry, and names it', () => {
    const { status, stdout } = check(slopes('-Math.log(a)'), '--out', 'entries.csv');
    expect([status, stdout]).toEqual([1, expect.stringMatching(/Wrong in 1 of 2 entries: gradient\[1\]/)]);
    expect(ductwave.read('entries.csv')).toMatch(/right\r?\n.*wrong/);
  });

  it('takes its point from a file, and few calls along a few directions', () => {
    const { stdout } = check(
      slopes('Math.log(a)'),
      '--at',
      ductwave.write('x.json', [3, 4]),
      '--directions',
      '2',
      '--json',
    );
    expect(jsonLines(stdout)).toMatchObject([{ verdict: 'right', calls: 30 }]);
  });

  it('says when the program does not exist', () => {
    expect(ductwave.run(['check', '--at', '1', '--', 'no-such-program'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/could not be started/),
    });
  });
});
