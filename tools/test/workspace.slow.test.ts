// nx's graph and targets against the code itself, whose imports dpdm reads with TypeScript's own parser.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, sep } from 'node:path';
import { parseCircular, parseDependencyTree } from 'dpdm';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

interface Project {
  name: string;
  root: string;
  targets: Record<string, { cache?: boolean; options: { command: string } }>;
}
interface Graph {
  nodes: Record<string, { data: Project }>;
  dependencies: Record<string, { source: string; target: string; type: string }[]>;
}

const output = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: 'utf8' });
const portable = (path: string) => relative('.', path).replaceAll(sep, '/');

const files = output('git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  .split('\0')
  .filter((file) => existsSync(file));
const code = files.filter((file) => /\.[cm]?[jt]sx?$/.test(file));
const tree = await parseDependencyTree(code, { tsconfig: 'tsconfig.json', exclude: /node_modules/ });
const imports = Object.values(tree)
  .flatMap((each) => each ?? [])
  .filter(({ id }) => id && files.includes(portable(id)))
  .map(({ issuer, id }) => [portable(issuer), portable(id!)]);

const nx = createRequire(import.meta.url).resolve('nx/bin/nx.js');
const graph: Graph = JSON.parse(output(process.execPath, nx, 'graph', '--print')).graph;
const innermostFirst = Object.values(graph.nodes)
  .map(({ data }) => data)
  .sort((a, b) => b.root.length - a.root.length);
const ownerOf = (file: string) => innermostFirst.find(({ root }) => file.startsWith(`${root}/`));

test("nx's edges are the imports between projects", () => {
  const byImports = imports
    .map((ends) => ends.map((file) => ownerOf(file)?.name))
    .filter(([from, to]) => from && to && from !== to)
    .map(([from, to]) => `${from} → ${to}`);
  const byNx = Object.values(graph.dependencies)
    .flat()
    .filter(({ type }) => type !== 'implicit')
    .map(({ source, target }) => `${source} → ${target}`);
  expect(byImports).toEqual(expect.arrayContaining(['kernel → symbolic', 'inversion → optimize']));
  expect(new Set(byNx)).toEqual(new Set(byImports));
});

test('no file imports itself through others, even for a type', () => {
  expect(parseCircular(tree).map((circle) => circle.join(' → '))).toEqual([]);
});

describe('a cached target', () => {
  /** The files at the root are in no project, so those of `tools` must name them. */
  const missedBy = (name: string, some: string[]) =>
    some.filter((file) => {
      const target = (ownerOf(file) ?? graph.nodes.tools.data).targets[name];
      return !(target?.cache && (ownerOf(file) || target.options.command.split(' ').includes(file)));
    });

  test('lints every file of code', () => {
    expect(missedBy('lint', code)).toEqual([]);
  });

  test('type-checks all source', () => {
    const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
    const checked = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd()).fileNames.map(portable);
    expect(code.filter((file) => !file.includes('/test/') && !checked.includes(file))).toEqual([]);
    expect(missedBy('typecheck', checked)).toEqual([]);
  });

  test('runs every file of tests', () => {
    const tests = code.filter((file) => /\.test\.\w+$/.test(file));
    const isCollected = (file: string) =>
      /^((libs|apps)\/[^/]+|examples|tools|docs)\/test\/.*\.ts$/.test(file);
    expect(tests.filter((file) => !isCollected(file))).toEqual([]);
    expect([...missedBy('test', tests), ...missedBy('test-slow', tests)]).toEqual([]);
  });
});
