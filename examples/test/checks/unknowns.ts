// Each unknown, against the value that its example simulates.
import { expect } from 'vitest';
import { expectRecovered, expectWithin, mean, type Checks } from '../support/check.js';
import { figures } from '../support/printed.js';

/** Each entry is a true value, and the widest sigma that is still of use. */
function expectParameters(printed: string, truths: Record<string, [number, number]>): void {
  for (const [name, [truth, widestSigma]] of Object.entries(truths)) {
    const [[stated, ...found]] = figures(printed, new RegExp(`${name} +true +#, found # ± #`));
    expect(stated).toBe(truth);
    expectRecovered(found, truth, widestSigma);
  }
}

export const unknownChecks: Checks = {
  'tsx examples/unknowns/evaporation-duct.ts': {
    isSlow: true,
    verify(printed) {
      const rows = figures(printed, /^true # m, found # ± # m \(ok\)$/);
      expect(rows.map(([truth]) => truth)).toEqual([4, 12, 20, 28]);
      for (const [truth, ...found] of rows) expectRecovered(found, truth, 0.2);
    },
  },

  'tsx examples/unknowns/ground.ts': {
    isSlow: true,
    verify(printed) {
      const [steep, grazing] = printed.split('H polarisation');
      expectParameters(steep, { permittivity: [24, 1.5], conductivitySPerM: [0.1, 0.02] });
      expect(grazing.match(/not determined/g)).toHaveLength(2);
    },
  },

  'tsx examples/unknowns/antenna.ts': {
    isSlow: true,
    verify: (printed) =>
      expectParameters(printed, {
        thicknessM: [40, 1],
        deficit: [12, 0.3],
        antennaHeightM: [11.2, 0.05],
        tiltDeg: [0.2, 0.02],
      }),
  },

  'tsx examples/unknowns/receiver-errors.ts': {
    isSlow: true,
    verify(printed) {
      expectParameters(printed, { ductHeightM: [19.5, 0.2] });
      const [gains, phases] = [/GainDb\S+ +true \S+ found # ± #/, /PhaseDeg\S+ +true \S+ found # ± #/].map(
        (line) => figures(printed, line),
      );
      [1.2, -0.8, 0, 0.5, -1.5, 0.6].forEach((truth, i) => expectRecovered(gains[i], truth, 0.1));
      [8, -5, 0, 11, -9, -5].forEach((truth, i) => expectRecovered(phases[i], truth, 1));
    },
  },

  'tsx examples/unknowns/own-family.ts': {
    isSlow: true,
    verify(printed) {
      expect(printed).toContain('derivatives: right');
      expectParameters(printed, { centreM: [38, 0.5], widthM: [7, 1], deficit: [18, 0.3] });
    },
  },

  'tsx examples/unknowns/design-mast.ts': {
    isSlow: true,
    verify(printed) {
      const lists = (label: RegExp) =>
        [...printed.matchAll(label)].map(([, list]) => list.split(' ').map(Number));
      const [current, proposed] = lists(/heights, m: (.*)/g);
      expect(current).toEqual([2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]);
      expect(new Set(proposed).size).toBe(current.length);
      expect(proposed.filter((heightM) => !(heightM > 0 && heightM <= 100))).toEqual([]);
      const rms = figures(printed, /RMS #/).flat();
      expect(rms[1]).toBeLessThan(0.9 * rms[0]);
      const sigmas = lists(/M units: (.*)/g);
      rms.forEach((stated, i) => {
        // The top node is held, so it has no error.
        expect(sigmas[i].at(-1)).toBe(0);
        expectWithin(stated, Math.sqrt(mean(sigmas[i].slice(0, -1).map((sigma) => sigma ** 2))), 0.1);
      });
    },
  },
};
