import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { jsonLines } from './support/command.js';
import { small } from './support/fixtures.js';
import { useCommandsSetup } from './commands-setup.js';

const { ductwave, succeeds } = useCommandsSetup();

describe('--help', () => {
  it('gives an example for each command, in the list and in its own help', () => {
    const help = succeeds('--help');
    const names = [...help.split('Commands:')[1].matchAll(/^ {2}(\w+) \[options\]/gm)].map(
      ([, name]) => name,
    );
    expect(names.toSorted()).toEqual([
      'check',
      'cost',
      'design',
      'experiment',
      'forecast',
      'gradcheck',
      'init',
      'invert',
      'profile',
      'serve',
      'simulate',
      'track',
    ]);
    for (const name of names) {
      expect(help.split('Examples:')[1]).toContain(
        name === 'serve' ? 'ductwave serve\n' : `ductwave ${name} `,
      );
      expect(succeeds(name, '--help').split('Examples:')[1]).toContain(`ductwave ${name}`);
    }
  });
});

describe('init', () => {
  it('writes a scenario that simulates and tracks', () => {
    succeeds('init');
    succeeds('simulate', 'scenario.yaml', '--snr', '30', '--out', 'heard.csv');
    expect(jsonLines(succeeds('track', 'scenario.yaml', 'heard.csv', '--json'))).toMatchObject([
      { status: 'ok' },
    ]);
  });
});

describe('profile', () => {
  const table = 'time,height_m,m\n0,0,330\n0,100,342\n0,150,337\n0,300,355\n1,0,330\n1,300,365\n';

  it('lists the ducts of each sounding', () => {
    const lines = jsonLines(
      succeeds('profile', ductwave.write('p.csv', table), '--json', '--report', 'r.html'),
    );
    expect(lines).toMatchObject([
      { heightsM: [0, 100, 150, 300], ducts: [{ type: 'elevated', baseM: 100, topM: 150, deficit: 5 }] },
      { m: [330, 365], ducts: [] },
    ]);
    expect(succeeds('profile', 'p.csv')).toMatch(/elevated +58\.3 +100\.0 +150\.0 +5\.00[^]*No ducts/);
    expect(ductwave.read('r.html')).toContain('<svg');
  });
});

describe('design', () => {
  const design = (scenario, ...flags) =>
    jsonLines(succeeds('design', ductwave.write('s.json', scenario), '--json', ...flags))[0];

  it('expects more error from more noise, and from amplitudes alone', () => {
    const [usual, ...poorer] = [[], ['--snr', '10'], ['--amplitude-only']].map((flags) =>
      design(small, ...flags),
    );
    for (const { current } of poorer) expect(current.rmsSigma).toBeGreaterThan(usual.current.rmsSigma);
  });

  it('proposes better receivers within the given heights, in a form that a scenario takes', () => {
    const flags = ['--min-height', '8', '--max-height', '70'];
    const { current, proposed } = design(small, ...flags);
    expect(proposed.rmsSigma).toBeLessThan(current.rmsSigma);
    expect(proposed.receivers.filter(({ heightM }) => heightM >= 8 && heightM <= 70)).toHaveLength(6);
    const text = succeeds('design', 's.json', ...flags);
    const pasted = ductwave.write('s.json', { ...small, ...parse(text.slice(text.indexOf('receivers:'))) });
    expect(jsonLines(succeeds('simulate', pasted, '--json'))).toMatchObject(proposed.receivers);
  });
});
