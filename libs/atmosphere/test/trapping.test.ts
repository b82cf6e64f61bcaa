import { describe, expect, it } from 'vitest';
import { findDucts, lowestTrappedHz, mainDucts, shapeProfile, type Profile } from 'ductwave/atmosphere';

const LIGHT_M_PER_S = 299_792_458;
const hzOf = (profile: Profile) => lowestTrappedHz(profile, findDucts(profile)[0]);
const sampled = (count: number, stepM: number, mOf: (heightM: number, i: number) => number): Profile => {
  const heightsM = Array.from({ length: count }, (_, i) => i * stepM);
  return { heightsM, m: heightsM.map(mOf) };
};

describe('lowestTrappedHz', () => {
  it("is where a linear duct's first Airy mode turns at its top", () => {
    const [thicknessM, deficit, airyZero] = [100, 20, 2.33811];
    // The mode turns at the height airyZero / (k² · 2e-6 · gradient)^(1/3). The WKB rule has 2.320 for the zero.
    const wavenumber = Math.sqrt((airyZero / thicknessM) ** 3 / ((2e-6 * deficit) / thicknessM));
    const ratio =
      hzOf(shapeProfile({ shape: 'surface', thicknessM, deficit })) /
      ((LIGHT_M_PER_S * wavenumber) / (2 * Math.PI));
    expect(ratio).toBeCloseTo((2.32025 / airyZero) ** 1.5, 4);
  });

  it("is where a parabolic duct's Gaussian mode fills it", () => {
    const [halfM, deficit] = [50, 10];
    const profile = sampled(551, 1, (z) => 400 - deficit * ((z - 500) / halfM) ** 2);
    const wavenumber = 1 / (halfM * Math.sqrt(2e-6 * deficit));
    expect(hzOf(profile) / ((LIGHT_M_PER_S * wavenumber) / (2 * Math.PI))).toBeCloseTo(1, 3);
  });

  it('counts the air under a raised layer, down to the ground', () => {
    const hz = hzOf({ heightsM: [0, 100, 100.001], m: [330, 330, 310] });
    expect(hz / ((3 * LIGHT_M_PER_S) / (8 * 100 * Math.sqrt(40e-6)))).toBeCloseTo(1, 4);
  });
});

describe('mainDucts', () => {
  it('finds one layer in noise that breaks it into many', () => {
    const layer = (z: number) => 0.118 * z - 0.218 * Math.min(Math.max(z - 500, 0), 200);
    const profile = sampled(400, 5, (z, i) => 330 + layer(z) + 0.4 * (-1) ** i);
    expect(findDucts(profile).length).toBeGreaterThan(100);
    expect(mainDucts(profile)).toMatchObject([{ baseM: 500, topM: 695, deficit: expect.closeTo(20.3, 6) }]);
  });

  it('keeps a duct at the ground apart from a layer above it', () => {
    const profile = { heightsM: [0, 10, 28, 60], m: [350, 330, 332, 320] };
    expect(mainDucts(profile)).toEqual(findDucts(profile));
  });
});
