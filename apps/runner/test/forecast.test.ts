import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root } from './support/command.js';
import { range, small } from './support/fixtures.js';
import { result, asLines, timesOf, useForecastSetup } from './forecast-setup.js';

const { run, write, path, forecast } = useForecastSetup();

describe('forecast', () => {
  it('reads the steps that the first release kept', () => {
    const folder = join(root, 'apps/runner/test/released/0.1.0');
    const ran = run([
      'forecast',
      join(folder, 'scenario.yaml'),
      join(folder, 'smooth.json.history'),
      '--json',
    ]);
    expect(timesOf(ran)).toEqual(range(0, 20));
    expect(ran.stderr).toContain('--draws 40');
  });

  it('passes over a step that was not fitted, and says so', () => {
    const ran = forecast(asLines(result(1, { status: 'misfit' }), result(2, { status: 'failed' })), [
      '--json',
    ]);
    expect(timesOf(ran)).toEqual([1]);
    expect(ran.stderr).toMatch(/status is misfit.*no forecast: 1 of 2/s);
  });

  it('reads UTF-16 with Windows line ends', () => {
    writeFileSync(
      path('r.jsonl'),
      `\uFEFF${asLines(result(1), result(2)).replaceAll('\n', '\r\n')}`,
      'utf16le',
    );
    expect(timesOf(run(['forecast', write('s.json', small), 'r.jsonl', '--json']))).toEqual([1, 2]);
  });
});
