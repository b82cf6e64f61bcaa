import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { driftTable } from './support/drift.js';
import { csvRecords, small } from './support/fixtures.js';
import { slopes, useEngineSetup } from './engine-setup.js';

const { ductwave, check } = useEngineSetup();
const library = (name) => JSON.stringify(pathToFileURL(join(dirname(ductwave.bin), `${name}.js`)).href);

describe('cost', () => {
  const cost = (source, ...flags) => ductwave.run(['cost', ductwave.write('f.mjs', source), ...flags]);

  it("measures an ordinary function that uses its module's data, helpers and imports", () => {
    const source = `
      import { softplus } from ${library('plain')};
      export { softplus };
      export const ys = Array.from({ length: 100 }, (_, i) => Math.sin(i));
      export const square = (e) => e * e;
      export const point = (size) => Array(size + 1).fill(0.3);
      export default (w) => ys.reduce((total, y) => total + softplus(y * w[0]), 0) + w.map(square).reduce((a, b) => a + b);`;
    const { status, stdout, stderr } = cost(
      source,
      '--sizes',
      '2',
      '--json',
      '--out',
      'cost.csv',
      '--report',
      'cost.html',
    );
    expect([status, stderr]).toEqual([0, '']);
    const [{ rows }] = jsonLines(stdout);
    expect(rows.map(({ inputs, ms, bytes }) => [inputs, ms > 0, bytes >= 0])).toEqual(
      Array(8).fill([3, true, true]),
    );
    expect(Math.max(...rows.map(({ error = 0 }) => error))).toBeLessThan(1e-5);
    expect(csvRecords(ductwave.read('cost.csv')).map(({ ms }) => ms)).toEqual(rows.map(({ ms }) => ms));
    expect(ductwave.read('cost.html')).toContain('Time, compiled');
  });

  it('measures a function over Scalar as far as it can, and says why it cannot be compiled', () => {
    const { status, stdout, stderr } = cost(
      'export const point = [2]; export const f = (S, [x]) => (S.primal(x) > 0 ? S.abs2(x) : x);',
    );
    expect([status, stderr]).toEqual([0, expect.stringMatching(/cannot branch on it/)]);
    expect(stdout).toMatch(/Interpreted\nsize[^]*Compiled\nNothing could be measured/);
  });

  it.each([
    [
      'const rate = 2; export default (x) => rate * x[0];',
      [],
      /failed at size 1.*rate is not known[^]*\^{4}\nHere, export it/,
    ],
    ['export const a = () => 1, b = () => 2;', [], /Choose one with --export: a, b/],
    ['export default (x) => x[', [], /could not be loaded/],
    ['export const point = [1, NaN]; export default (x) => x[0];', [], /finite numbers/],
    ['export const point = [1]; export default (x) => x[0];', ['--sizes', '3'], /fixes the point/],
    ['export default (x) => x[0];', ['--sizes', '3,2'], /ascending/],
  ])('refuses %s', (source, flags, message) => {
    const { status, stderr } = cost(source, ...flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

describe('check', () => {
  it.each(['JSON.stringify({ error: "domain" })', `'{"value": NaN}'`, `'{"value": -Infinity}'`])(
    'starts a program once, and takes %s for the edge of its domain',
    (outside) => {
      const { status, stdout } = check(`a <= 0 ? ${outside} : ${slopes('Math.log(a)')}`, '--json');
      expect([status, ductwave.read('starts')]).toEqual([0, '.']);
      expect(jsonLines(stdout)).toMatchObject([{ verdict: 'right' }]);
    },
  );

  it.each([
    ["'Loading…'", [], /answered request 1 with: Loading…[^]*standard error/],
    [`calls > 5 ? process.exit(3) : ${slopes('1')}`, [], /ended with status 3/],
    ["''", ['--timeout', '0.5'], /no answer in 0.5 s. Flush/],
    ['JSON.stringify({ value: 1, gradient: [1] })', [], /gradient of 1 entries/],
    ['JSON.stringify({ error: "too small" })', [], /refused the point: too small/],
    ['1', ['--at', '1,,2'], /not a point/],
  ])('gives no verdict on a program that answers %s', (answer, flags, message) => {
    const { status, stdout, stderr } = check(answer, ...flags);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
  });
});

describe('where WebAssembly is scarce', () => {
  function underLimit(gigabytes, ...args) {
    ductwave.write('s.json', small);
    ductwave.write('m.csv', driftTable(0, 3));
    const script = `ulimit -v ${gigabytes === Infinity ? 'unlimited' : gigabytes * 2 ** 20}; exec "$@"`;
    return spawnSync('bash', ['-c', script, 'bash', process.execPath, ...args], {
      cwd: ductwave.path('.'),
      encoding: 'utf8',
    });
  }
  const track = () => [ductwave.bin, 'track', 's.json', 'm.csv', '--json'];
  const onLinux = it.runIf(process.platform === 'linux');

  onLinux('track, and 300 compiled functions, fit in one memory', () => {
    expect(jsonLines(underLimit(16, ...track()).stdout).map(({ status }) => status)).toEqual([
      'ok',
      'ok',
      'ok',
    ]);
    const source = `
      import { compileValue } from ${library('autodiff')};
      const all = Array.from({ length: 300 }, (_, i) => compileValue((S, [x]) => S.mul(x, i), 1).right);
      console.log(String(all.reduce((total, f) => total + f([2]), 0)));`;
    expect(underLimit(16, ductwave.write('many.mjs', source)).stdout).toBe(`${299 * 300}\n`);
  });

  onLinux('with no room for that, or with WebAssembly off, the command names the remedy', () => {
    expect(underLimit(6, ...track())).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/error: .*Raise ulimit -v/),
    });
    expect(underLimit(Infinity, '--jitless', ...track())).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/error: .*leave out --jitless/),
    });
  });
});
