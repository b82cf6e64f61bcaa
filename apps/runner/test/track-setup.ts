// What track.test.ts and track.slow.test.ts share.
import { expect } from 'vitest';
import { jsonLines, useCommand } from './support/command.js';
import { paper } from './support/fixtures.js';

export function useTrackSetup() {
  const ductwave = useCommand();
  const recover = (command, measurements, ...flags) => {
    const { status, stdout, stderr } = ductwave.run([
      command,
      paper.scenario,
      measurements,
      '--json',
      ...flags,
    ]);
    expect(status, stderr).toBe(0);
    return { steps: jsonLines(stdout), stderr };
  };
  return { ductwave, recover };
}
