import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fillPage, targetsText } from '../src/output/markdown.js';
import { atLeast, atMost } from '../src/results.js';
import { suites } from '../src/suites.js';
import { timeNative } from '../src/yardsticks/native.js';
import { plainLoop } from '../src/yardsticks/plain.js';
import { modelSystem } from '../src/yardsticks/system.js';

describe('the yardsticks', () => {
  const system = modelSystem(40, 7);
  const spoiled = { ...system, steps: 6 };
  const hasCompiler = spawnSync(process.env.CC ?? 'cc', ['--version']).status === 0;

  test('the plain loop marches to the closed form, and is not timed otherwise', () => {
    expect([...plainLoop(system)()]).toEqual(system.expected.map((entry) => expect.closeTo(entry, 12)));
    expect(() => plainLoop(spoiled)).toThrow(/not timed/);
  });

  test.runIf(hasCompiler)('so does the native code', () => {
    expect(timeNative(system, 0).seconds).toBeGreaterThan(0);
    expect(() => timeNative(spoiled, 0)).toThrow(/not timed/);
  });

  test('with no compiler there is a note and no time', () => {
    expect(timeNative(system, 0, join(tmpdir(), 'no-compiler-here'))).toEqual({
      note: expect.stringMatching(/skipped/),
    });
  });
});

test('a target is met only by a number on the right side of its limit', () => {
  const targets = [
    atMost('a', 2, 2.5),
    atMost('b', 2.51, 2.5),
    atLeast('c', 11, 10),
    atLeast('d', 9, 10),
    atMost('e', NaN, 1),
  ];
  expect(targetsText(targets).match(/met|MISSED/g)).toEqual(['met', 'MISSED', 'met', 'MISSED', 'MISSED']);
});

describe('filling the docs', () => {
  const page = readFileSync('docs/benchmarks.md', 'utf8');
  const resultsOf = (names, quick = false) => ({
    version: 1,
    suites: Object.fromEntries(
      names.map((name) => [
        name,
        {
          table: { columns: [`of ${name}`], rows: [[1.2345]] },
          targets: [],
          notes: [],
          date: 'today',
          machine: 'this',
          quick,
        },
      ]),
    ),
  });

  test('the page has a place for every suite, and a second filling changes nothing', () => {
    const results = resultsOf(Object.keys(suites));
    const filled = fillPage(page, results);
    for (const name of Object.keys(suites)) expect(filled).toContain(`| of ${name} |`);
    expect(fillPage(filled, results)).toBe(filled);
  });

  test('quick or partial results are refused', () => {
    expect(() => fillPage(page, resultsOf(Object.keys(suites), true))).toThrow(/without --quick/);
    expect(() => fillPage(page, resultsOf(['solve']))).toThrow(/no results for gradient/);
  });
});
