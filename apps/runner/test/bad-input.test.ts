import { spawnSync } from 'node:child_process';
import {
  closeSync,
  openSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  statSync,
  symlinkSync,
  truncateSync,
  chmodSync,
} from 'node:fs';
import { limits } from 'ductwave/formats';
import { describe, expect, it } from 'vitest';
import { csvRecords, small } from './support/fixtures.js';
import { MEASUREMENTS, useBadInputSetup } from './bad-input-setup.js';

const { ductwave, expectRefusal } = useBadInputSetup();

describe('bad input exits with 2 and says what is wrong', () => {
  it('names the key of a scenario', () => {
    ductwave.write('s.json', { ...small, tolerence: 1e-3 });
    expectRefusal('simulate s.json', /s\.json.*tolerence.*tolerance/s);
  });

  it('names the line of a table, and leaves an earlier result alone', () => {
    ductwave.write('m.csv', `${MEASUREMENTS}0,3000,15,one,0\n`);
    ductwave.write('found.csv', 'earlier');
    expectRefusal('track s.json m.csv --out found.csv', /m\.csv.*3/);
    expect(ductwave.read('found.csv')).toBe('earlier');
  });

  it('refuses a file over the limit', () => {
    truncateSync(ductwave.path('m.csv'), limits.fileBytes + 1);
    expectRefusal('track s.json m.csv', /m\.csv: it is over the limit/);
  });

  it("keeps a file's control characters off the terminal", () => {
    ductwave.write('s.json', { ...small, '\u001b[2Jkey': 1 });
    expect(ductwave.run(['simulate', 's.json']).stderr).not.toContain('\u001b');
  });
});

describe('files', () => {
  it('reads what a scenario names from its folder, and will not replace it', () => {
    mkdirSync(ductwave.path('site'));
    ductwave.write('site/air.csv', 'height_m,m\n0,330\n60,337\n');
    ductwave.write('site/s.json', { ...small, profile: { file: 'air.csv' } });
    expect(ductwave.run(['simulate', 'site/s.json']).status).toBe(0);
    expectRefusal('simulate site/s.json --out site/air.csv', /is an input/);
  });

  it('will not replace the file that is its standard input', () => {
    const stdin = openSync(ductwave.path('m.csv'), 'r');
    const args = ['track', ductwave.path('s.json'), '-', '--out', ductwave.path('m.csv')];
    expect(spawnSync(process.execPath, [ductwave.bin, ...args], { stdio: [stdin] }).status).toBe(2);
    closeSync(stdin);
    expect(ductwave.read('m.csv')).toBe(MEASUREMENTS);
  });

  it('writes through a link, keeps the permissions, and leaves no draft', () => {
    chmodSync(ductwave.path(ductwave.write('real.csv', 'earlier')), 0o600);
    symlinkSync('real.csv', ductwave.path('link.csv'));
    ductwave.run(['simulate', 's.json', '--out', 'link.csv']);
    expect(lstatSync(ductwave.path('link.csv')).isSymbolicLink()).toBe(true);
    expect(csvRecords(ductwave.read('real.csv'))).toHaveLength(6);
    expect(statSync(ductwave.path('real.csv')).mode & 0o777).toBe(0o600);
    expect(readdirSync(ductwave.path('.')).toSorted()).toEqual(['link.csv', 'm.csv', 'real.csv', 's.json']);
  });
});
