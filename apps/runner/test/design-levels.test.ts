import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { link, useDesignLevelsSetup } from './design-levels-setup.js';

const { design } = useDesignLevelsSetup();

describe('design for readings in decibels', { timeout: 120_000 }, () => {
  it('keeps to the field where an option speaks of it', () => {
    expect(
      jsonLines(design(link, '--snr', '20', '--max-height', '9', '--json').stdout)[0].current.snrDb,
    ).toBe(20);
  });
});
