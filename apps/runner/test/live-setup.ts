// What live.test.ts and live.slow.test.ts share.
import { beforeEach } from 'vitest';
import { useCommand } from './support/command.js';
import { csvRecords, small } from './support/fixtures.js';

export const live = ['track', 's.json', '-', '--json'];

export function useLiveSetup() {
  const ductwave = useCommand();
  const timesIn = (name) => [...new Set(csvRecords(ductwave.read(name)).map(({ time }) => time))];

  beforeEach(() => {
    ductwave.write('s.json', small);
  });
  return { ductwave, timesIn };
}
