// What resume.test.ts and resume.slow.test.ts share.
import { beforeEach } from 'vitest';
import { useCommand } from './support/command.js';
import { driftTable } from './support/drift.js';
import { small } from './support/fixtures.js';

export const tracking = (measurements, ...flags) => ['track', 's.json', measurements, '--json', ...flags];
export const resumable = ['--state', 'state.json', '--out', 'found.csv'];

export function useResumeSetup() {
  const ductwave = useCommand();
  const track = (from, to, ...flags) =>
    ductwave.run(tracking(ductwave.write('m.csv', driftTable(from, to)), ...flags));

  beforeEach(() => {
    ductwave.write('s.json', small);
  });
  return { ductwave, track };
}
