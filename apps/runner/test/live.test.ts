import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { driftRows, driftTable } from './support/drift.js';
import { HEADER, range, watch } from './support/fixtures.js';
import { live, useLiveSetup } from './live-setup.js';

const { ductwave, timesIn } = useLiveSetup();

describe('a live stream', () => {
  it('is answered step by step, before the next step is sent, as a file would be', async () => {
    const recorded = ductwave.run(['track', 's.json', ductwave.write('m.csv', driftTable(0, 4)), '--json']);
    const child = ductwave.start([...live, '--out', 'found.csv']);
    const { next, ended } = watch(child);
    child.stdin.write(HEADER);
    for (const [step, expected] of jsonLines(recorded.stdout).entries()) {
      child.stdin.write(driftRows(step));
      expect(await next()).toEqual(expected);
      expect(timesIn('found.csv')).toEqual(range(0, step + 1));
    }
    child.stdin.end();
    expect((await ended).status).toBe(0);
  });
});
