import { describe, expect, it } from 'vitest';
import { gasAbsorptionDbPerKm, shapeProfile } from 'ductwave/atmosphere';
import { coverage, lossStatistics, MECHANISMS, simulate } from 'ductwave/propagation';
import { fieldOf, mast, right, steps } from './scenes.js';
import { RADIUS_M, link, ituLossDb, dipRad } from './total-loss-setup.js';

describe('troposcatter', () => {
  it('behind a ridge has the angle that the ridge makes', () => {
    const terrain = { rangesM: [0, 2000, 5000, 8000, 120e3], heightsM: [0, 0, 130, 0, 0] };
    const elevationRad = 100 / 5000 - 5000 / (2 * RADIUS_M);
    const [sample] = fieldOf(link(3e8, 120e3, { terrain, source: { beamWidthDeg: 90 } }));
    expect(sample.troposcatterLossDb).toBeCloseTo(
      ituLossDb(0.3, 120e3, 120e3 / RADIUS_M + elevationRad - dipRad(20)),
      1,
    );
  });

  it('adds its power to the field, and is absent in sight of the source', () => {
    const samples = fieldOf(
      link(1e9, 0, { receivers: steps(20e3, 110e3, 10).flatMap((x) => mast(x, [20])) }),
    );
    expect([...new Set(samples.map(({ mechanism }) => mechanism))]).toEqual([
      'line-of-sight',
      'diffraction',
      'troposcatter',
    ]);
    for (const { rangeM, totalLossDb, lossDb, troposcatterLossDb, gasLossDb } of samples) {
      expect(troposcatterLossDb === undefined).toBe(rangeM < RADIUS_M * (dipRad(30) + dipRad(20)));
      const power = 10 ** (-lossDb / 10) + 10 ** (-(troposcatterLossDb ?? Infinity) / 10);
      expect(totalLossDb).toBeCloseTo(gasLossDb - 10 * Math.log10(power), 9);
    }
  });

  it('loses to a duct', () => {
    const [sample] = fieldOf(
      link(3e9, 200e3, { profile: shapeProfile({ shape: 'surface', thicknessM: 100, deficit: 20 }) }),
    );
    expect(sample.mechanism).toBe('ducting');
    expect(sample.totalLossDb).toBeLessThan(sample.troposcatterLossDb - 40);
  });

  it('says so where its formula is out of its depth', () => {
    const warningsOf = (scene) => right(simulate(scene)).warnings.join();
    expect(warningsOf(link(1e8, 20e3, { source: { heightM: 2 }, receivers: mast(20e3, [2]) }))).toMatch(
      /under 30 km/,
    );
    expect(warningsOf(link(1e9, 150e3, { profile: shapeProfile({ shape: 'standard', m0: 0 }) }))).toMatch(
      /absolute M/,
    );
  });
});

describe('over rough ground', () => {
  const hills = (rangeM) => {
    const rangesM = steps(0, rangeM, rangeM / 100 + 1);
    return { rangesM, heightsM: rangesM.map((x) => 25 * Math.sin(x / 2300) + 8 * Math.sin(x / 610)) };
  };
  const both = (rangeM) => {
    const scene = link(1.2e9, rangeM, { terrain: hills(rangeM), ground: 'wet-ground' });
    return [scene, { ...scene, tolerance: 2e-2 }].map((each) => right(simulate(each)));
  };

  it('a field that the scatter buries is only estimated, and says so; with a tolerance it is resolved', () => {
    const [quick, full] = both(140e3);
    expect(quick.samples[0].totalLossDb).toBeCloseTo(full.samples[0].totalLossDb, 1);
    expect(quick.warnings.join()).toMatch(/only estimated/);
    expect(full.warnings.join()).not.toMatch(/estimated|tolerance/);
  });

  it('a field that rivals the scatter is found closely enough for the total', () => {
    const [quick, full] = both(74e3);
    expect(Math.abs(full.samples[0].lossDb - full.samples[0].troposcatterLossDb)).toBeLessThan(10);
    expect(Math.abs(quick.samples[0].totalLossDb - full.samples[0].totalLossDb)).toBeLessThan(0.2);
  });
});

describe('gases', () => {
  const humid = { pressureHPa: 1005, temperatureC: 30, relativeHumidityPercent: 90 };
  const low = { source: { heightM: 10 }, receivers: mast(5000, [10]) };

  it('take their specific attenuation along a low path, in standard or given weather', () => {
    for (const surfaceWeather of [undefined, humid]) {
      const [{ gasLossDb }] = fieldOf(link(22e9, 0, { ...low, surfaceWeather }));
      expect(gasLossDb / (5 * gasAbsorptionDbPerKm(22e9, surfaceWeather))).toBeCloseTo(1, 1.8);
    }
    expect(gasAbsorptionDbPerKm(22e9, humid)).toBeGreaterThan(2 * gasAbsorptionDbPerKm(22e9));
  });
});

it("a map's cells have the total, the margin and the mechanism that receivers there would have", () => {
  const scene = link(1e9, 0, { budgetDbm: 80, thresholdDbm: -100 });
  const grid = { rangesM: [20e3, 60e3, 160e3], heightsM: [10, 40] };
  const map = right(coverage(scene, grid));
  const samples = fieldOf({ ...scene, receivers: grid.rangesM.flatMap((x) => mast(x, grid.heightsM)) });
  samples.forEach(({ totalLossDb, powerDbm, marginDb, mechanism }, i) => {
    expect([powerDbm, marginDb]).toEqual([80 - totalLossDb, 80 - totalLossDb + 100]);
    expect(Math.abs(map.totalLossDb[i] - totalLossDb)).toBeLessThan(0.3);
    expect(map.marginDb[i]).toBeCloseTo(180 - map.totalLossDb[i], 9);
    expect(MECHANISMS[map.mechanism[i]]).toBe(mechanism);
  });
  expect(samples.map(({ marginDb }) => marginDb >= 0)).toEqual([true, true, true, true, false, false]);
});

it('the loss exceeded for 1% of the time is near the worst', () => {
  const series = steps(0, 100, 101)
    .map((i) => 100 + ((37 * i) % 101))
    .map((totalLossDb) => ({ totalLossDb, marginDb: 149 - totalLossDb }));
  const { exceeded, availablePercent } = lossStatistics(series);
  expect(exceeded.map(({ percent, totalLossDb }) => [percent, totalLossDb])).toEqual([
    [1, 199],
    [10, 190],
    [50, 150],
    [90, 110],
  ]);
  expect(availablePercent).toBeCloseTo((100 * 50) / 101, 9);
});
