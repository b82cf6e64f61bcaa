import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { anchorsOf, brokenLinks, root } from './support/markdown.js';

const pagesIn = (folder: string): string[] =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

const pages = ['README.md', 'examples/README.md', ...pagesIn('docs'), ...pagesIn('docs/tutorials')];

it.for(pages)('%s has no broken link', (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

it('finds missing files, pictures and headings, and passes over code and the web', () => {
  const markdown = [
    '[`a`](glossary.md#duct) [b](../examples) [c](https://example.org/none) `f[0](x)`',
    '```js\ng[1](y);\n```',
    "[on two\nlines](none.md) ![e](none.svg 'Title') [f](glossary.md#none) [g](#none)",
  ].join('\n');
  expect(brokenLinks('docs/glossary.md', markdown)).toEqual([
    'none.md',
    'none.svg',
    'glossary.md#none',
    '#none',
  ]);
});

it('names headings as GitHub does', () => {
  const markdown = "# A ship's `run`\n```sh\n# comment\n```\n## 1. Padé [order](x.md)\n## Limits\n## Limits";
  expect(anchorsOf(markdown)).toEqual(['a-ships-run', '1-padé-order', 'limits', 'limits-1']);
});
