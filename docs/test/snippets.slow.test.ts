import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { formatWithOptions } from 'node:util';
import ts from 'typescript';
import { afterAll, describe, expect, test, vi } from 'vitest';

async function printedBy(file) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await import(file);
    return log.mock.calls.map((values) => formatWithOptions({ depth: 5 }, ...values).replace(/\s+/g, ' '));
  } finally {
    log.mockRestore();
  }
}

mkdirSync('tmp', { recursive: true });
const folder = mkdtempSync('tmp/manual-');
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(['docs/engine.md', 'docs/scalar.md', 'docs/checking.md', 'README.md'])(
  'the examples in %s',
  (page) => {
    const blocks = readFileSync(page, 'utf8').matchAll(/^```ts\n([^]*?)^```/gm);
    const source = [...blocks].map(([, code]) => code).join('\n');
    const program = resolve(folder, `${basename(page, '.md')}.ts`);
    writeFileSync(program, source);

    test('print what their comments say', async () => {
      const literal = (text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
      const promised = [...source.matchAll(/\); \/\/ (.*)/g)].map(
        ([, text]) => `^${literal(text).replaceAll('…', '.*')}$`,
      );
      expect(promised.length).toBeGreaterThan(0);
      expect(await printedBy(program)).toEqual(
        promised.map((pattern) => expect.stringMatching(new RegExp(pattern))),
      );
    });

    test('are well typed', () => {
      const config = ts.readConfigFile('tsconfig.base.json', ts.sys.readFile).config;
      const compiled = ts.createProgram(
        [program],
        ts.parseJsonConfigFileContent(config, ts.sys, resolve()).options,
      );
      const problems = compiled.getSemanticDiagnostics(compiled.getSourceFile(program));
      expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual(
        [],
      );
    });
  },
);

test('the five longer examples have right gradients', async () => {
  expect(await printedBy(resolve('examples/engine.ts'))).toEqual(
    Array(5).fill(expect.stringMatching(/: right$/)),
  );
});
