// What released.test.ts and released.slow.test.ts share.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach } from 'vitest';
import { root, useCommand } from './support/command.js';

export const RELEASED = join(root, 'apps/runner/test/released/0.1.0');

export function useReleasedSetup() {
  const ductwave = useCommand();

  beforeEach(() => cpSync(RELEASED, ductwave.path('.'), { recursive: true }));
  return { ductwave };
}
