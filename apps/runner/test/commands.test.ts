import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { csvRecords, small } from './support/fixtures.js';
import { useCommandsSetup } from './commands-setup.js';

const { ductwave, succeeds } = useCommandsSetup();

describe('init', () => {
  it('replaces a file only when forced', () => {
    ductwave.write('mine.yaml', 'my notes');
    expect(ductwave.run(['init', 'mine.yaml']).status).toBe(2);
    expect(ductwave.read('mine.yaml')).toBe('my notes');
    succeeds('init', 'mine.yaml', '--force');
    expect(ductwave.read('mine.yaml')).toContain('receivers:');
  });

  it('links the scenario to its schema', () => {
    succeeds('init', '--schema');
    const [, name] = /\$schema=(\S+)/.exec(ductwave.read('scenario.yaml'))!;
    expect(JSON.parse(ductwave.read(name)).required).toEqual(['source', 'receivers', 'profile']);
  });
});

describe('profile', () => {
  const table = 'time,height_m,m\n0,0,330\n0,100,342\n0,150,337\n0,300,355\n1,0,330\n1,300,365\n';

  it('leaves out weak ducts when asked', () => {
    const [first] = jsonLines(
      succeeds('profile', ductwave.write('p.csv', table), '--json', '--min-deficit', '6'),
    );
    expect(first.ducts).toEqual([]);
  });
});

describe('gradcheck', () => {
  it('shows the three derivatives side by side', () => {
    const text = succeeds(
      'gradcheck',
      ductwave.write('s.json', small),
      '--out',
      'd.csv',
      '--report',
      'r.html',
    );
    expect(text).toMatch(/forward +reverse +finite difference[^]*The derivatives agree/);
    const rows = csvRecords(ductwave.read('d.csv'));
    expect(rows).toHaveLength(2);
    for (const row of rows) expect(row.finite_difference / row.reverse).toBeCloseTo(1, 5);
    expect(ductwave.read('r.html')).toContain('<svg');
  });
});
