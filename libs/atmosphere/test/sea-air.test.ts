import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dual, real } from 'ductwave/algebra';
import { compileGradient } from 'ductwave/autodiff';
import { runs } from '../../../tools/property-settings.js';
import {
  bulkProfile,
  findDucts,
  mAt,
  modifiedRefractivity,
  refractivity,
  shapeProfile,
  surfaceLayer,
  surfaceLayerM,
} from '../src/index.js';
import { heatPsi, windPsi } from '../src/similarity.js';

const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((i) => min + ((max - min) * i) / 1000);

const buoy = {
  windMPerS: 7,
  windHeightM: 4,
  heightM: 4,
  temperatureC: 24,
  relativeHumidityPercent: 75,
  pressureHPa: 1013,
  seaTemperatureC: 25,
};

/** The same reading, at the air temperature that leaves it neutral. */
function neutralised(bulk) {
  let [cold, warm] = [bulk.seaTemperatureC, bulk.seaTemperatureC + 3];
  while (warm - cold > 1e-6) {
    const temperatureC = (cold + warm) / 2;
    if (surfaceLayer(real, { ...bulk, temperatureC }).stabilityPerM < 0) cold = temperatureC;
    else warm = temperatureC;
  }
  return { ...bulk, temperatureC: cold };
}

const readings = (windMPerS, warmerK) =>
  fc
    .record({
      windMPerS,
      windHeightM: between(2, 40),
      heightM: between(2, 40),
      relativeHumidityPercent: between(30, 100),
      pressureHPa: between(960, 1040),
      seaTemperatureC: between(0, 33),
      warmerK,
    })
    .map(({ warmerK, ...bulk }) => ({ ...bulk, temperatureC: bulk.seaTemperatureC + warmerK }));

describe('the stability functions', () => {
  const integral = (phi, zeta) =>
    Array.from({ length: 2000 }, (_, i) => (1 - phi((zeta * (i + 0.5)) / 2000)) / (i + 0.5)).reduce(
      (a, b) => a + b,
    );

  it('are the integrals of the Kansas gradients near neutral', () => {
    expect(windPsi(real, -0.03)).toBeCloseTo(
      integral((z) => (1 - 15 * z) ** -0.25, -0.03),
      4,
    );
    expect(heatPsi(real, -0.03)).toBeCloseTo(
      integral((z) => (1 - 15 * z) ** -0.5, -0.03),
      3,
    );
    expect(windPsi(real, 0.001)).toBeCloseTo(-5.2 * 0.001, 5);
    expect(heatPsi(real, 0.001)).toBeCloseTo(-5 * 0.001, 5);
  });

  it('are those of free convection far from it', () => {
    const rise = (psi) => psi(real, -200) - psi(real, -100);
    const free = (coefficient) =>
      integral((z) => (1 - coefficient * z) ** (-1 / 3), -200) -
      integral((z) => (1 - coefficient * z) ** (-1 / 3), -100);
    expect(rise(windPsi)).toBeCloseTo(free(10.15), 1);
    expect(rise(heatPsi)).toBeCloseTo(free(34.15), 1);
  });
});

describe('the surface layer', () => {
  it("has COARE's neutral coefficients of drag and moisture at 10 m/s", () => {
    const neutral = neutralised({ ...buoy, windMPerS: 10, windHeightM: 10, heightM: 10 });
    const { frictionVelocityMPerS, roughnessM } = surfaceLayer(real, neutral);
    expect(1e3 * (frictionVelocityMPerS / 10) ** 2).toBeCloseTo(1.32, 1);
    expect((1e3 * (frictionVelocityMPerS / 10) * 0.4) / Math.log(10 / roughnessM)).toBeCloseTo(1.1, 1);
  });

  it('passes through the reading, and its scales give back its Obukhov length', () =>
    fc.assert(
      fc.property(readings(between(0, 30), between(-12, -1)), (bulk) => {
        const layer = surfaceLayer(real, bulk);
        const n = refractivity({ ...bulk, pressureHPa: bulk.pressureHPa * (1 - 1.18e-4 * bulk.heightM) });
        expect(
          Math.abs(surfaceLayerM(real, layer, bulk.heightM) - modifiedRefractivity(n, bulk.heightM)),
        ).toBeLessThan(0.15);
        const buoyancy = layer.temperatureScaleK / (bulk.temperatureC + 273.15) + 0.61 * layer.humidityScale;
        expect((0.4 * 9.81 * buoyancy) / layer.frictionVelocityMPerS ** 2 / layer.stabilityPerM).toBeCloseTo(
          1,
          3,
        );
      }),
      runs(100),
    ));

  it('is differentiable in the weather, also when compiled', () => {
    const deficit = (S, [windMPerS, temperatureC, relativeHumidityPercent]) => {
      const layer = surfaceLayer(S, { ...buoy, windMPerS, temperatureC, relativeHumidityPercent });
      return S.sub(surfaceLayerM(S, layer, 1), surfaceLayerM(S, layer, 15));
    };
    const compiled = compileGradient(deficit, 3).right;
    for (const x of [
      [7, 24, 75],
      [8, 26.5, 70],
    ])
      compiled(x).gradient.forEach((slope, i) => {
        const [ahead, behind] = [1e-4, -1e-4].map((h) => deficit(real, x.with(i, x[i] + h)));
        expect(slope / ((ahead - behind) / 2e-4)).toBeCloseTo(1, 5);
      });
  });

  it.each([-0.05, 0.004])('is differentiable in a stability of %d per metre', (stabilityPerM) => {
    const [D, layer] = [dual(real), surfaceLayer(real, buoy)];
    const m = (S, value) => surfaceLayerM(S, { ...layer, stabilityPerM: value }, 20);
    const slope = (m(real, stabilityPerM + 1e-6) - m(real, stabilityPerM - 1e-6)) / 2e-6;
    expect(D.tangent(m(D, D.make(stabilityPerM, 1))) / slope).toBeCloseTo(1, 5);
  });
});

describe('a bulk profile', () => {
  it('has its least M at the duct height, in any weather', () =>
    fc.assert(
      fc.property(readings(between(0, 60), between(-25, 15)), (bulk) => {
        const { profile, ductHeightM } = bulkProfile(bulk);
        expect(profile.m.every((m) => m > 200 && m < 700)).toBe(true);
        expect(mAt(profile, ductHeightM) - Math.min(...profile.m)).toBeLessThan(1e-4);
      }),
      runs(300),
    ));

  it('is log-linear in neutral air, and its duct is lower in unstable air', () => {
    const neutral = bulkProfile(neutralised(buoy));
    const shape = shapeProfile({ shape: 'evaporation', ductHeightM: neutral.ductHeightM });
    const fall = (profile) => mAt(profile, 1) - mAt(profile, 10);
    expect(fall(neutral.profile) / fall(shape)).toBeCloseTo(1, 1);
    expect(bulkProfile(buoy).ductHeightM).toBeLessThan(0.8 * neutral.ductHeightM);
    expect(findDucts(neutral.profile)).toMatchObject([{ type: 'evaporation', topM: neutral.ductHeightM }]);
  });

  it('is not called reliable in warm air and a light wind', () => {
    expect(bulkProfile({ ...buoy, windMPerS: 3, temperatureC: 27 }).isReliable).toBe(false);
    expect(bulkProfile({ ...buoy, windMPerS: 14, temperatureC: 27 }).isReliable).toBe(true);
    expect(bulkProfile({ ...buoy, windMPerS: 1 }).isReliable).toBe(true);
  });

  it('under a sounding keeps both ducts, and makes no third from their offset', () => {
    const sounding = shapeProfile({ shape: 'elevated', baseM: 400, thicknessM: 80, deficit: 15, m0: 310 });
    const [alone, under] = [bulkProfile(buoy), bulkProfile(buoy, sounding)];
    const [low, high, ...others] = findDucts(under.profile);
    expect(low.topM).toBe(alone.ductHeightM);
    expect(low.deficit).toBeCloseTo(findDucts(alone.profile)[0].deficit, 9);
    expect([high.baseM, high.topM, others]).toEqual([400, 480, []]);
    expect(high.deficit).toBeCloseTo(15, 9);
  });
});
