// What commands.test.ts and commands.slow.test.ts share.
import { expect } from 'vitest';
import { useCommand } from './support/command.js';

export function useCommandsSetup() {
  const ductwave = useCommand();
  const succeeds = (...args) => {
    const { status, stdout, stderr } = ductwave.run(args);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return { ductwave, succeeds };
}
