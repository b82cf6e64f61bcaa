import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type JSONOutput, ReflectionKind } from 'typedoc';
import { afterAll, beforeAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'ductwave-api-'));
const [freshPages, model] = [join(folder, 'pages'), join(folder, 'model.json')];

beforeAll(() => {
  execFileSync(process.execPath, ['node_modules/typedoc/bin/typedoc', '--out', freshPages, '--json', model]);
});
afterAll(() => rmSync(folder, { recursive: true }));

const pagesIn = (root: string): Map<string, string> =>
  new Map(
    readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.md'))
      .map((name) => [name, readFileSync(join(root, name), 'utf8')]),
  );

const modules = (): JSONOutput.DeclarationReflection[] => JSON.parse(readFileSync(model, 'utf8')).children;

const isDescribed = ({ comment, signatures = [] }: JSONOutput.DeclarationReflection): boolean =>
  [comment, ...signatures.map((signature) => signature.comment)].some((each) => each?.summary.length);

test('the committed pages are what the source gives', () => {
  const [committed, fresh] = [pagesIn('docs/api'), pagesIn(freshPages)];
  const names = new Set([...committed.keys(), ...fresh.keys()]);
  const stale = [...names].filter((name) => committed.get(name) !== fresh.get(name));
  expect(stale, 'Run `npm run docs:api`, and commit docs/api').toEqual([]);
});

test('every public subpath has a page and a description', () => {
  const subpaths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
    .filter((subpath) => !subpath.endsWith('.json'))
    .map((subpath) => subpath.replace('.', 'ductwave'));
  const described = modules()
    .filter(isDescribed)
    .map(({ name }) => name);
  expect(
    described.toSorted(),
    'Open libs/NAME/src/index.ts with a doc comment that ends in `@module ductwave/NAME`',
  ).toEqual(subpaths.toSorted());
});

test('every exported function and constant has a description', () => {
  const bare = modules().flatMap(({ name, children = [] }) =>
    children
      .filter(({ kind }) => kind === ReflectionKind.Function || kind === ReflectionKind.Variable)
      .filter((child) => !isDescribed(child))
      .map((child) => `${child.name} in ${name}`),
  );
  expect(bare, 'Give each a /** doc comment */, and run `npm run docs:api`').toEqual([]);
});
