import { existsSync, mkdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { useBadInputSetup } from './bad-input-setup.js';

const { ductwave, expectRefusal } = useBadInputSetup();

describe('bad input exits with 2 and says what is wrong', () => {
  it.each([
    ['simulat s.json', /Did you mean simulate/],
    ['track s.json', /missing required argument 'measurements'/],
    ['track s.json m.csv --method kalman', /filter, lbfgsb/],
    ['track s.json m.csv --method lbfgsb --smooth', /--smooth needs/],
    ['simulate s.json --snr loud', /--snr.*Give a number/],
    ['simulate s.json --seed 3', /Give --snr too/],
    ['simulate s.json --coverage map.png', /\.csv or \.npy/],
    ['simulate s.json --coverage c.csv --ranges 5000:100:10', /ascending/],
    ['simulate s.json --coverage c.csv --ranges 1:90000:1 --heights 1:9000:1', /longer steps/],
    ['simulate s.json --heights 0:100:1', /--coverage or --report/],
    ['simulate absent.yaml', /absent\.yaml: no such file/],
    ['profile .', /error: \.: .*directory/],
    ['track s.json m.csv --out absent/found.csv', /cannot write absent\/found\.csv/],
    ['track s.json m.csv --report .', /it is a folder/],
    ['track s.json m.csv --out ./m.csv', /is an input/],
    ['track s.json m.csv --out same --state same', /two outputs/],
  ])('ductwave %s', expectRefusal);
});

describe('files', () => {
  it('exits with 1 when a file cannot be written after all, with the results printed', () => {
    mkdirSync(ductwave.path('r.html.partial'));
    const { status, stdout, stderr } = ductwave.run([
      'simulate',
      's.json',
      '--out',
      'f.csv',
      '--report',
      'r.html',
    ]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('error: cannot write r.html')]);
    expect(stdout).toContain('loss dB');
    expect(existsSync(ductwave.path('f.csv'))).toBe(true);
  });
});
