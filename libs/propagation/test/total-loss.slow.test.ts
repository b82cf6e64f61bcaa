import { describe, expect, it } from 'vitest';
import { simulate } from 'ductwave/propagation';
import { fieldOf, mast, right, steps } from './scenes.js';
import { RADIUS_M, link, ituLossDb, dipRad } from './total-loss-setup.js';

describe('troposcatter', () => {
  it("over a smooth earth has the angle between the antennas' tangents, and carries the total", () => {
    const [sample] = fieldOf(link(2e9, 200e3));
    expect(sample.troposcatterLossDb).toBeCloseTo(
      ituLossDb(2, 200e3, 200e3 / RADIUS_M - dipRad(30) - dipRad(20)),
      1,
    );
    expect(sample.mechanism).toBe('troposcatter');
    expect(sample.totalLossDb).toBeCloseTo(sample.troposcatterLossDb + sample.gasLossDb, 3);
    expect(sample.lossDb).toBeGreaterThan(sample.totalLossDb + 50);
  });

  it('of a beam that is raised off the horizon comes from higher up', () => {
    const lossAt = (tiltDeg) =>
      fieldOf(link(1e9, 150e3, { source: { beamWidthDeg: 1, tiltDeg } }))[0].troposcatterLossDb;
    // A degree of scatter angle costs 10 dB.
    expect(lossAt(4) - lossAt(2)).toBeCloseTo(20, 0);
  });
});

it('the faint echoes of a high sounding are left out under the scatter, and do not move the total', () => {
  const heightsM = steps(0, 6000, 41);
  const profile = { heightsM, m: heightsM.map((z) => 330 + 0.118 * z + 1.5 * Math.sin(z / 170)) };
  const scene = link(1.5e9, 130e3, { profile, source: { beamWidthDeg: 4 } });
  const [quick, full] = [scene, { ...scene, tolerance: 1e-2 }].map((each) => right(simulate(each)));
  expect(Math.abs(quick.samples[0].totalLossDb - full.samples[0].totalLossDb)).toBeLessThan(0.2);
  expect(quick.mesh.topM).toBeLessThan(full.mesh.topM);
  expect(quick.warnings.join()).toMatch(/Give a tolerance/);
});

describe('gases', () => {
  it('take less high up: oxygen goes about as the square of the density', () => {
    const at = (heightM) =>
      fieldOf(
        link(1e9, 0, {
          source: { heightM, beamWidthDeg: 2 },
          receivers: mast(3000, [heightM]),
          ground: 'conductor',
        }),
      )[0].gasLossDb;
    expect(at(6000) / at(10)).toBeGreaterThan(0.3);
    expect(at(6000) / at(10)).toBeLessThan(0.5);
  });

  it('are not counted twice beside a given absorption', () => {
    const [[clear], [given]] = [{}, { absorptionDbPerKm: 0.1 }].map((change) =>
      fieldOf(link(2e9, 200e3, change)),
    );
    expect(given.gasLossDb).toBe(0);
    expect(given.totalLossDb).toBeCloseTo(clear.troposcatterLossDb + 20, 3);
  });
});
