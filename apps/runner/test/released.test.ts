// Files that release 0.1.0 wrote, after 20 of the paper's 40 steps.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from './support/command.js';
import { RELEASED, useReleasedSetup } from './released-setup.js';

const { ductwave } = useReleasedSetup();

describe('the public names of release 0.1.0', () => {
  const { exports, flags } = JSON.parse(readFileSync(join(RELEASED, 'public-names.json'), 'utf8'));

  it.each(Object.keys(exports))('are all in ductwave/%s', async (library) => {
    const names = Object.keys(await import(join(root, 'libs', library, 'src/index.ts')));
    expect(names).toEqual(expect.arrayContaining(exports[library]));
  });

  it.each(Object.keys(flags))('are all flags of %s', (command) => {
    expect(ductwave.run([command, '--help']).stdout.match(/--[a-z-]+/g)).toEqual(
      expect.arrayContaining(flags[command]),
    );
  });
});
