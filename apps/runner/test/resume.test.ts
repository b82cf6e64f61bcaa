import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { csvRecords } from './support/fixtures.js';
import { resumable, useResumeSetup } from './resume-setup.js';

const { ductwave, track } = useResumeSetup();

describe('track --state', () => {
  it('starts a new --out file when the old one has been moved away', () => {
    track(0, 2, ...resumable);
    rmSync(ductwave.path('found.csv'));
    expect(track(0, 3, ...resumable).stderr).toContain('found.csv will lack the steps up to time 1');
    expect(csvRecords(ductwave.read('found.csv')).map(({ time }) => time)).toEqual(Array(3).fill(2));
  });
});
