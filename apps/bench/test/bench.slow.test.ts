import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';

describe('the command', () => {
  const out = mkdtempSync(join(tmpdir(), 'ductwave-bench-'));
  const bench = (...args) =>
    spawnSync(process.execPath, ['apps/bench/run.mjs', '--quick', '--out', out, ...args], {
      encoding: 'utf8',
    });
  const written = (name) => readFileSync(join(out, name), 'utf8');
  afterAll(() => rmSync(out, { recursive: true }));

  test('it writes JSON, a table and a chart, and one failed suite loses no other', () => {
    const { status, stdout, stderr } = bench('gradient', 'terrain', '--terrain', out);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/terrain suite failed.*b2iseac\.csv/)]);
    expect(stdout).toMatch(/20 tangents.*at most 25 +\| (met|MISSED)/);
    expect(Object.keys(JSON.parse(written('results.json')).suites)).toEqual(['gradient']);
    expect(written('results.md')).toContain('Reverse, solves');
    expect(written('gradient.svg')).toMatch(/^<svg[^]*reverse/);
  });

  test('it names the suites when given another', () => {
    expect(bench('nothing').stderr).toMatch(/solve, gradient/);
  });
});
