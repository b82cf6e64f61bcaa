import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { csvRecords, small } from './support/fixtures.js';
import { relativeError, useSimulateSetup } from './simulate-setup.js';

const { ductwave, simulate } = useSimulateSetup();

describe('simulate', () => {
  it("gives one line for each receiver, in the scenario's order", () => {
    const receivers = [
      { rangeM: 3000, heightsM: [40, 5] },
      { rangeM: 1000, heightsM: [20] },
    ];
    const lines = simulate({ ...small, receivers });
    expect(lines.map(({ rangeM, heightM }) => [rangeM, heightM])).toEqual([
      [3000, 40],
      [3000, 5],
      [1000, 20],
    ]);
  });

  it('writes a coverage grid that agrees with the receivers, as CSV and as .npy', () => {
    const grid = ['--ranges', '1000:3000:1000', '--heights', '5:55:10'];
    const atReceivers = simulate(small, '--coverage', 'grid.csv', '--coverage', 'grid.npy', ...grid);
    const cells = csvRecords(ductwave.read('grid.csv'));
    expect(cells).toHaveLength(18);
    const level = (lossDb) => ({ re: 10 ** (-lossDb / 20), im: 0 });
    const onGrid = cells.slice(12).map((cell) => level(cell.loss_db));
    // A map's mesh is chosen for a relative error of 3%.
    expect(
      relativeError(
        onGrid,
        atReceivers.map(({ lossDb }) => level(lossDb)),
      ),
    ).toBeLessThan(0.03);
    const npy = readFileSync(ductwave.path('grid.npy'));
    expect(npy.toString('latin1', 0, 512)).toMatch(/^\x93NUMPY.*'shape': \(3, 6\)/s);
    expect(npy.readDoubleLE(npy.length - 6 * 8)).toBeCloseTo(cells[17].loss_db, 2);
  });
});
