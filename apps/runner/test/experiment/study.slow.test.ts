import { parseHTML } from 'linkedom';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { jsonLines } from '../support/command.js';
import { scenario, study, withSweep } from './small-study.js';
import { useStudySetup } from './study-setup.js';

const { ductwave, run } = useStudySetup();

describe('a study', () => {
  it('sweeps every factor, and gives means with their spread over the seeds', () => {
    const low = [{ rangeM: 5000, heightsM: [5, 10, 15, 20] }];
    const sweep = { ...study.sweep, frequencyHz: [1e9, 2e9], receivers: { tall: scenario.receivers, low } };
    const lines = jsonLines(run(withSweep(sweep), '--json').stdout);
    expect(new Set(lines.map((l) => [l.frequencyHz, l.snrDb, l.receivers, l.method].join())).size).toBe(16);

    for (const { errorBySeed, errorByStep, error, errorSd, mesh, truthMesh } of lines) {
      const [a, b, c] = errorBySeed;
      expect(new Set(errorBySeed).size).toBe(3);
      expect(error).toBeCloseTo((a + b + c) / 3, 12);
      expect(errorSd).toBeCloseTo(Math.sqrt(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 6), 12);
      expect(errorByStep).toHaveLength(6);
      expect(truthMesh.dzM).toBeLessThanOrEqual(mesh.dzM / 2);
      expect(truthMesh.dxM).toBeLessThanOrEqual(mesh.dxM / 2);
    }
    const errorAt = (key, value) =>
      lines.filter((l) => l[key] === value).reduce((sum, l) => sum + l.error, 0);
    expect(errorAt('snrDb', 35)).toBeLessThan(errorAt('snrDb', 20));
    expect(errorAt('receivers', 'tall')).toBeLessThan(errorAt('receivers', 'low'));
    expect(errorAt('frequencyHz', 2e9)).toBeLessThan(errorAt('frequencyHz', 1e9));
    for (const line of lines.filter((l) => l.snrDb === 35 && l.receivers === 'tall')) {
      expect(line.error).toBeLessThan(line.firstGuessError / 3);
      expect('inBandShare' in line).toBe(line.method === 'filter');
    }
  });

  it('reads its scenario and a dated history from files, and inverts amplitudes at two frequencies', () => {
    ductwave.write('site.json', { ...scenario, otherFrequenciesHz: [3e9] });
    const rows = [0, 1].flatMap((hour) =>
      [`0,${335 + 5 * hour}`, '30,331', '60,337'].map((row) => `2024-05-01 0${hour}:00,${row}`),
    );
    ductwave.write('air.csv', ['time,height_m,m', ...rows].join('\n'));
    const files = { scenario: { file: 'site.json' }, history: { file: 'air.csv' }, amplitudeOnly: true };
    const [line] = jsonLines(
      run(
        { ...files, sweep: { snrDb: 40, method: 'invert', seeds: [7] } },
        '--json',
        '--report',
        'study.html',
      ).stdout,
    );
    expect(line.seeds).toEqual([7]);
    expect(line.errorSd).toBeUndefined();
    expect(line.error).toBeLessThan(line.firstGuessError / 2);
    expect(ductwave.read('study.html')).toContain('Profile at 2024-05-01 01:00 UTC');
  });

  it('shows the same figures in its table, its CSV and its page, with the user’s names as text', () => {
    const name = '=1+1, <b>"tall"</b>';
    const sweep = { receivers: { [name]: scenario.receivers }, seeds: { from: 4, to: 5 } };
    const { stdout } = run(withSweep(sweep), '--out', 'study.csv', '--report', 'study.html');
    const [row] = Papa.parse(ductwave.read('study.csv'), { header: true, dynamicTyping: true }).data;
    expect(row).toMatchObject({
      frequency_hz: 1e9,
      snr_db: 30,
      receivers: `'${name}`,
      method: 'filter',
      trials: 2,
    });
    const shown = `${(1e3 * row.error).toFixed(2)} ± ${(1e3 * row.error_sd).toFixed(2)}`;
    expect(stdout).toContain(shown);
    const cells = [...parseHTML(ductwave.read('study.html')).document.querySelectorAll('td')];
    expect(cells.map((cell) => cell.textContent)).toEqual(expect.arrayContaining([name, shown]));
  });
});

describe('a bad study exits 2 and says where', () => {
  const yaml = (...lines) => [`scenario: ${JSON.stringify(scenario)}`, ...lines].join('\n');
  const thousand = JSON.stringify(Array.from({ length: 1000 }, (_, i) => i / 10));

  it.each([
    [yaml('history: paper', 'sweep:', '  snr: [10]'), /study\.yaml.* 4.*sweep\.snr is not a known key/],
    [yaml('history: paper', 'swep: {}'), /3.*Did you mean "sweep"/],
    [yaml('history: paper', 'sweep: { frequencyHz: [3] }'), /frequencyHz\[0\].*If you mean 3 GHz/],
    [yaml('history: paper', 'sweep: { method: [filter, lbfgs] }'), /method\[1\].*Did you mean "lbfgsb"/],
    [yaml('history: paper', 'sweep: { seeds: [4, 4] }'), /seeds\[1\] repeats/],
    [yaml('history: paper', 'sweep: { seeds: { from: 5, to: 4 } }'), /seeds.to must be at least "from"/],
    [yaml('history: paper', 'sweep: { seeds: 0 }'), /seeds must be at least 1/],
    [yaml('history: paper', 'sweep: { receivers: {} }'), /receivers must name at least one layout/],
    [yaml('history: paper', `sweep: { snrDb: ${thousand}, method: [filter, invert] }`), /2000 cases.*limit/],
    [yaml('history: paper', `sweep: { snrDb: ${thousand}, seeds: 1000 }`), /1000000 trials.*limits/],
    [yaml('history: paper', 'version: 2'), /version must be 1/],
    [yaml(), /history is missing/],
    [yaml('history: { file: air.csv }'), /2.*history\.file.*air\.csv.*no such file/],
    [
      yaml('history:', '  - { time: 1, profile: standard }', '  - { time: 1, profile: standard }'),
      /4.*history\[1\]\.time must come after/,
    ],
    [JSON.stringify(scenario), /is a scenario, not a study/],
    [
      JSON.stringify({ ...study, scenario: { ...scenario, source: { frequencyHz: 1e9 } } }),
      /scenario\.source\.heightM is missing/,
    ],
    [
      JSON.stringify({
        ...withSweep({ receivers: { high: [{ rangeM: 5000, heightsM: [10, 300] }] } }),
        scenario: { ...scenario, mesh: { topM: 200 } },
      }),
      /receivers "high".*topM/,
    ],
  ])('case %#', (text, message) => {
    const { status, stdout, stderr } = ductwave.run(['experiment', ductwave.write('study.yaml', text)]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect([status, stdout]).toEqual([2, '']);
  });

  it.each([
    [['papers'], /no study file papers.*"paper"/],
    [['study.json', '--shard', '0/4'], /i from 1 to n/],
    [['study.json', '--shard', '5/4'], /i from 1 to n/],
    [['study.json', '--shard', '1/2', '--out', 'a.csv'], /cannot be used with/],
    [['study.json', '--store', 'study.json'], /cannot keep trials in study\.json/],
    [['study.json', '--out', 'study.json'], /is an input/],
    [['study.json', '--merge', 'nowhere'], /no store nowhere/],
    [['paper', '--shard', '1/2'], /--shard is for study files/],
  ])('%j', (args, message) => {
    ductwave.write('study.json', study);
    const { status, stderr } = ductwave.run(['experiment', ...args]);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });
});
