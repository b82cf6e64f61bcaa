import { describe, expect, it } from 'vitest';
import { FAMILIES, scenarioWith } from '../problem/fixtures.js';
import { check, verdictsOf, ALL_RIGHT } from './gradient-check-setup.js';

describe('gradcheck passes', () => {
  it.each(FAMILIES)('for the $type family', (family) => {
    expect(verdictsOf(check({ family }))).toEqual(ALL_RIGHT);
  });

  it('for every other unknown at once, at two frequencies, over a lossy hill', () => {
    const found = check(
      {
        nodesM: [0, 100],
        unknowns: {
          permittivity: { min: 5, max: 40 },
          conductivitySPerM: { min: 0, max: 1 },
          antennaHeightM: { min: 8, max: 14 },
          tiltDeg: { min: -1, max: 1 },
          beamWidthDeg: { min: 6, max: 10 },
          receiverGainDb: { min: -3, max: 3 },
          receiverPhaseDeg: { min: -20, max: 20 },
        },
      },
      {
        source: { ...scenarioWith().source, polarization: 'V', beamWidthDeg: 8 },
        otherFrequenciesHz: [1.2e9],
        ground: 'wet-ground',
        terrain: { rangesM: [0, 1000, 2000], heightsM: [0, 6, 0] },
        receivers: [10, 40, 70].map((heightM) => ({ rangeM: 2000, heightM })),
      },
    );
    expect(found.rows).toHaveLength(12);
    expect(found.rows.filter(({ reverse }) => reverse === 0)).toEqual([]);
    expect(verdictsOf(found)).toEqual(ALL_RIGHT);
  });
});
