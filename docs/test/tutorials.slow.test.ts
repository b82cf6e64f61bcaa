import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { useCommand } from '../../apps/runner/test/support/command.js';
import { missingLines } from './support/excerpt.js';
import { brokenLinks, root } from './support/markdown.js';
import { follow, tutorials } from './support/tutorial.js';

const LARGEST_PICTURE_BYTES = 150_000;

const ductwave = useCommand();

it.for(tutorials)('%s shows what its commands print and draw', (page) => {
  const { excerpts, pictures } = follow(page, { bin: ductwave.bin, folder: ductwave.path('.') });

  expect(excerpts).not.toEqual([]);
  for (const { source, shown, text } of excerpts) {
    expect.soft(missingLines(shown, text), `${source}\n${text}\n`).toEqual([]);
  }
  expect(pictures).not.toEqual([]);
  for (const { path } of pictures) {
    expect.soft(statSync(join(root, path)).size, path).toBeLessThan(LARGEST_PICTURE_BYTES);
  }
  expect(brokenLinks(page)).toEqual([]);
});

it.for([
  ['a last digit that is off by two', ['b 1.27 ok'], true],
  ['parts that are left out', ['a … -3.50', '…', 'b …'], true],
  ['a number that is further off', ['b 1.28 ok'], false],
  ['another sign', ['a 10 3.50'], false],
  ['another whole number', ['a 11 -3.50'], false],
  ['another word', ['b 1.25 misfit'], false],
  ['a line cut short with no mark', ['b 1.25'], false],
  ['lines out of order', ['b …', 'a …'], false],
] as const)('judges an excerpt with %s', ([, shown, passes]) => {
  expect(missingLines(shown, '  a  10  -3.50\r\n  b  1.25  ok\n').length === 0).toBe(passes);
});
