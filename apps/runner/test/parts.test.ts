import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { evenSteps } from '../src/arguments.js';
import { atomicSeries } from '../src/io/series-file.js';
import { evenSample } from '../../common/src/thinning.js';

it('reads FROM:TO:STEP without rounding errors', () => {
  expect(evenSteps('0:0.3:0.1')).toEqual([0, 0.1, 0.2, 0.3]);
  expect(evenSteps('-5:6:5')).toEqual([-5, 0, 5]);
  expect(() => evenSteps('0::1')).toThrow('FROM:TO:STEP');
});

it('thins a series evenly, keeping its ends and at least half of the capacity', () => {
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 30 }), fc.integer({ min: 1, max: 500 }), (capacity, length) => {
      const sample = evenSample(capacity);
      for (let i = 0; i < length; i++) sample.add(i);
      const items = sample.items();
      expect([items[0], items.at(-1)]).toEqual([0, length - 1]);
      expect(items.length).toBeLessThanOrEqual(capacity);
      expect(items.length).toBeGreaterThanOrEqual(Math.min(length, capacity / 2));
      expect(items.slice(0, -1)).toEqual(items.slice(0, -1).map((_, i) => i && i * items[1]));
    }),
  );
});

it('keeps both the earlier file and the results so far when a series fails', () => {
  const folder = mkdtempSync(join(tmpdir(), 'ductwave-'));
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => {
    stderr.mockRestore();
    rmSync(folder, { recursive: true });
  });
  const path = join(folder, 'out.csv');
  writeFileSync(path, 'earlier');
  const series = atomicSeries(path);
  series.append('first step');
  series.close(false);
  expect([path, `${path}.partial`].map((name) => readFileSync(name, 'utf8'))).toEqual([
    'earlier',
    'first step',
  ]);
  expect(stderr.mock.calls[0][0]).toContain('out.csv.partial');
});
