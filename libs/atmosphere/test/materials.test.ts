import { describe, expect, it } from 'vitest';
import { groundConstants, groundWarnings, modifiedRefractivity, refractivity } from '../src/index.js';

const lossOf = ({ conductivitySPerM }, frequencyHz) =>
  conductivitySPerM / (2 * Math.PI * frequencyHz * 8.8541878128e-12);

describe('refractivity', () => {
  const air = { pressureHPa: 1013.25, temperatureC: 15 };

  it('is 77.6 P/T in dry air', () => {
    expect(refractivity({ ...air, relativeHumidityPercent: 0 })).toBeCloseTo(272.87, 2);
  });

  it("agrees with Smith and Weintraub's two-term formula", () => {
    const twoTerm = (77.6 / 288.15) * (1013.25 + (4810 * 10) / 288.15);
    expect(refractivity({ ...air, vapourPressureHPa: 10 })).toBeCloseTo(twoTerm, 0);
  });

  it('takes saturation at 15 °C as 17.1 hPa, however it is given', () => {
    const saturated = refractivity({ ...air, dewPointC: 15 });
    expect(refractivity({ ...air, relativeHumidityPercent: 100 })).toBeCloseTo(saturated, 10);
    expect(refractivity({ ...air, vapourPressureHPa: 17.1 })).toBeCloseTo(saturated, 0);
  });

  it('adds 157 M units a kilometre for curvature', () => {
    expect(modifiedRefractivity(300, 1000)).toBeCloseTo(457, 10);
  });
});

describe('ground', () => {
  it("gives a warm sea the real part of 58.0 that the model's authors quote at 10 GHz", () => {
    expect(groundConstants({ material: 'sea', temperatureC: 30 }, 1e10).permittivity).toBeCloseTo(58.0, 1);
  });

  it('gives the sea 69.753 + 39.909i at 3 GHz', () => {
    const sea = groundConstants('sea', 3e9);
    expect(sea.permittivity).toBeCloseTo(69.753, 3);
    expect(lossOf(sea, 3e9)).toBeCloseTo(39.909, 3);
  });

  it("tends to water's static values at low frequency", () => {
    expect(groundConstants('fresh-water', 1e6).permittivity).toBeCloseTo(80.1, 1);
    expect(groundConstants('fresh-water', 1e6).conductivitySPerM).toBeLessThan(1e-6);
    // Salinity 35 is defined by this conductivity at 15 °C.
    expect(groundConstants({ material: 'sea', temperatureC: 15 }, 1e6).conductivitySPerM).toBeCloseTo(
      4.2914,
      1,
    );
  });

  it.each([
    ['very-dry-ground', 3, 0.0497],
    ['medium-dry-ground', 11.915, 1.493],
    ['wet-ground', 11.943, 2.993],
  ])('gives %s its constants at 10 GHz', (name, permittivity, conductivity) => {
    const constants = groundConstants(name, 1e10);
    expect(constants.permittivity).toBeCloseTo(permittivity, 3);
    expect(constants.conductivitySPerM).toBeCloseTo(conductivity, 3);
  });

  it('leaves given constants as they are', () => {
    const given = { permittivity: 7, conductivitySPerM: 0.1 };
    expect(groundConstants(given, 1e8)).toEqual(given);
    expect(groundWarnings(given, 1e8)).toEqual([]);
  });

  it('warns only outside the range of the formulas', () => {
    expect(['conductor', 'sea', 'wet-ground'].flatMap((ground) => groundWarnings(ground, 1e10))).toEqual([]);
    expect(groundWarnings('wet-ground', 5e8)).toEqual([expect.stringMatching(/1 to 10 GHz.*0\.5 GHz/)]);
    expect(groundWarnings({ material: 'sea', temperatureC: 60, salinityGPerKg: 200 }, 3e9)).toHaveLength(2);
  });
});
