import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { range } from './support/fixtures.js';
import { link, useDesignLevelsSetup } from './design-levels-setup.js';

const { ductwave, design } = useDesignLevelsSetup();
const moving = { ...link, receivers: 'from-measurements' };
const places = () =>
  ductwave.write(
    'at.csv',
    `range_m,height_m\n${range(0, 20)
      .map((i) => `${4000 + 800 * i},10\n`)
      .join('')}`,
  );

describe('design for readings in decibels', { timeout: 120_000 }, () => {
  it('says what to add to a link, in lines that a scenario takes', () => {
    const { stdout, stderr } = design(link, '--frequencies', '3e9', '--out', 'o.csv');
    expect(stdout, stderr).toMatch(
      /power, with 1 dB of noise[^]*evaporation duct is assumed[^]*confused with/,
    );
    expect(stdout).toContain('otherFrequenciesHz: [3000000000]');
    const rows = ductwave.read('o.csv').trim().split('\n');
    expect(rows[0]).toBe('added_height_m,added_frequency_hz,rms_error_m,ambiguous_share');
    expect(rows[1]).toMatch(/^,,[\d.]+,[\d.]+$/);
    expect(rows).toHaveLength(2 + 12 + 1 + 4);
  });

  it('ranks the heights of a ship that has no budget', () => {
    const { stdout, stderr } = design({ ...moving, budgetDbm: undefined }, '--at', places());
    expect(stdout, stderr).toMatch(/surface-based duct is assumed[^]*receiver at m[^]*right mode/);
  });

  it('gives clutter as JSON and CSV', () => {
    const { stdout } = design(
      moving,
      '--at',
      places(),
      '--readings',
      'clutter',
      '--noise-db',
      '3',
      '--json',
      '--out',
      'o.csv',
    );
    const [result] = jsonLines(stdout);
    expect(result).toMatchObject({ design: 'sweep', readings: 'clutter', noiseDb: 3, clutterToNoiseDb: 40 });
    expect(stdout).not.toContain('null');
    expect(ductwave.read('o.csv').trim().split('\n')).toHaveLength(1 + result.heightsM.length);
  });

  it.each([
    [link, ['--readings', 'power', '--snr', '20'], /s\.json.*--snr does not serve/],
    [link, ['--frequencies', '3e9,x'], /Give a number above 0/],
    [link, ['--frequencies', '3,10'], /s\.json.*is 3 Hz\. Give each in Hz/],
    [moving, [], /--at FILE/],
  ])('refuses bad input %#', (scenario, flags, message) => {
    const { status, stderr } = design(scenario, ...flags);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });
});
