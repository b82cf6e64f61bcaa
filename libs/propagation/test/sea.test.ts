import { describe, expect, it } from 'vitest';
import { complex, real } from 'ductwave/algebra';
import { groundConstants, shapeProfile } from 'ductwave/atmosphere';
import { createPropagator, planMesh, simulate, simulator } from 'ductwave/propagation';
import { millerBrown, modalField } from './modes.js';
import { fieldOf, LIGHT_M_PER_S, mast, relativeError, right, sceneWith, steps, vacuum } from './scenes.js';

const C = complex(real);
const sea = (waveHeightM) => ({ material: 'sea', waveHeightM });
const powerDb = (field) => 10 * Math.log10(field.reduce((total, z) => total + C.abs2(z).re, 0));

describe.each(['H', 'V'] as const)('over a rough sea, two rays in %s polarisation', (polarization) => {
  const [frequencyHz, heightM, rangeM, waveHeightM] = [6e9, 30, 6000, 2];
  const k = (2 * Math.PI * frequencyHz) / LIGHT_M_PER_S;
  const { permittivity, conductivitySPerM } = groundConstants('sea', frequencyHz);
  const epsilon = C.make(permittivity, conductivitySPerM / (2 * Math.PI * frequencyHz * 8.8541878e-12));
  const twoRays = ({ heightM: z }, rmsHeightM) => {
    const ray = (riseM) =>
      C.scale(
        C.cis(k * (Math.hypot(rangeM, riseM) - rangeM) - Math.PI / 4),
        Math.sqrt(k / (2 * Math.PI * rangeM)),
      );
    const sin = Math.sin(Math.atan2(z + heightM, rangeM));
    const [root, scaled] = [
      C.sqrt(C.sub(epsilon, 1 - sin ** 2)),
      C.mul(polarization === 'H' ? 1 : epsilon, sin),
    ];
    const reflection = C.scale(
      C.div(C.sub(scaled, root), C.add(scaled, root)),
      millerBrown(k, rmsHeightM, sin),
    );
    return C.add(ray(z - heightM), C.mul(reflection, ray(z + heightM)));
  };
  const errors = (receivers) => {
    const pattern = { anglesDeg: [-90, 90], gainsDb: [0, 0] };
    const { samples, warnings } = right(
      simulate(
        sceneWith({
          source: { frequencyHz, heightM, polarization, pattern },
          profile: vacuum,
          ground: sea(waveHeightM),
          receivers,
        }),
      ),
    );
    expect(warnings).toEqual([]);
    return [waveHeightM / 4, 0].map((rms) =>
      relativeError(
        samples,
        receivers.map((each) => twoRays(each, rms)),
      ),
    );
  };

  it.each([6, 21.3, 77])('add with the reduced coefficient at a receiver %d m high', (z) => {
    const [rough, smooth] = errors(mast(rangeM, [z]));
    expect(rough).toBeLessThan(5e-3);
    expect(smooth).toBeGreaterThan(0.1);
  });

  it('and all up a mast, whose rays strike at angles from 0.3° to 1.2°', () => {
    const [rough, smooth] = errors(mast(rangeM, steps(4, 100, 15)));
    expect(rough).toBeLessThan(2e-2);
    expect(smooth).toBeGreaterThan(0.3);
  });
});

describe('under a duct, waves take what they take from its modes', () => {
  const roughnessLossesDb = (frequencyHz, heightM, shape, topM, waveHeightM, heightsM) => {
    const scene = sceneWith({
      source: { frequencyHz, heightM, beamWidthDeg: 6 },
      profile: shapeProfile(shape),
      receivers: [52e3, 56e3, 60e3, 64e3].flatMap((x) => mast(x, heightsM)),
      tolerance: 1e-2,
    });
    const [smooth, rough] = [0, waveHeightM].map((waves) =>
      right(simulate({ ...scene, ground: sea(waves) })),
    );
    const [calm, stirred] = [0, waveHeightM / 4].map((rms) =>
      powerDb(modalField(scene, rms, topM, topM / 1000)),
    );
    expect(Math.abs(powerDb(smooth.samples) - calm)).toBeLessThan(0.5);
    return {
      march: powerDb(smooth.samples) - powerDb(rough.samples),
      modes: calm - stirred,
      warnings: rough.warnings,
    };
  };

  it.each([
    [12e9, 25, 1.6],
    [17e9, 20, 1],
    [9e9, 40, 2.4],
  ])('at %d Hz in an evaporation duct of %d m, within a tenth', (frequencyHz, ductHeightM, waveHeightM) => {
    const { march, modes, warnings } = roughnessLossesDb(
      frequencyHz,
      6,
      { shape: 'evaporation', ductHeightM },
      ductHeightM,
      waveHeightM,
      [4, 8],
    );
    expect(modes).toBeGreaterThan(5);
    expect(Math.abs(march / modes - 1)).toBeLessThan(0.1);
    expect(warnings).toEqual([]);
  });

  it('in a surface duct of many modes, within the half that it warns of', () => {
    const { march, modes, warnings } = roughnessLossesDb(
      8e9,
      12,
      { shape: 'surface', thicknessM: 100, deficit: 25 },
      100,
      2.5,
      [5, 10, 15, 20],
    );
    expect(modes).toBeGreaterThan(2);
    expect(Math.abs(march / modes - 1)).toBeLessThan(0.5);
    expect(warnings.join()).toMatch(/off by half/);
  });
});

describe('the waves', () => {
  const scene = sceneWith({
    source: { frequencyHz: 1e10, heightM: 6 },
    profile: shapeProfile({ shape: 'evaporation', ductHeightM: 18 }),
    receivers: mast(30_000, [5]),
    ground: 'sea',
  });

  it('are 4 × 0.0051 U² high for a wind, and a sea of no waves is smooth', () => {
    expect(
      relativeError(
        fieldOf({ ...scene, ground: { material: 'sea', windMPerS: 10 } }),
        fieldOf({ ...scene, ground: sea(2.04) }),
      ),
    ).toBeLessThan(1e-9);
    expect(fieldOf({ ...scene, ground: sea(0) })).toEqual(fieldOf(scene));
    expect(relativeError(fieldOf({ ...scene, ground: sea(1e-3) }), fieldOf(scene))).toBeLessThan(1e-4);
  });

  it('of each time roughen only water that has none of its own', () => {
    const [open, calm] = [scene, { ...scene, ground: sea(0) }].map(simulator);
    for (const waveHeightM of [1, 0, 2, 1]) {
      const moment = { waves: { waveHeightM } };
      expect(right(open(scene.profile, moment)).samples).toEqual(
        fieldOf({ ...scene, ground: sea(waveHeightM) }),
      );
      expect(right(calm(scene.profile, moment)).samples).toEqual(fieldOf(scene));
    }
  });

  it("meet a propagator's rays at the angle that its own air gives them", () => {
    const [rough, other] = [
      { ...scene, ground: sea(2) },
      shapeProfile({ shape: 'evaporation', ductHeightM: 26 }),
    ];
    const want = { ...rough, profile: other, ground: sea(1.5) };
    const propagator = right(
      createPropagator(rough, right(planMesh(rough, { variants: [want] })).plan, other.heightsM),
    );
    expect(
      relativeError(right(propagator.field({ m: other.m, waveHeightM: 1.5 })), fieldOf(want)),
    ).toBeLessThan(2e-3);
  });

  it('are refused on land', () => {
    expect(simulate({ ...scene, ground: { material: 'wet-ground', waveHeightM: 1 } })).toMatchObject({
      left: { kind: 'bad-scene' },
    });
  });
});

it('layers that are followed give the field of a profile every 250 m, and faded ones do not', () => {
  const air = (share) =>
    shapeProfile({ shape: 'elevated', baseM: 30 + 120 * share, thicknessM: 40, deficit: 30 });
  const along = (count) =>
    steps(1 / count, 1, count).map((share) => ({ rangeM: 60_000 * share, profile: air(share) }));
  const scene = sceneWith({
    source: { frequencyHz: 2e9, heightM: 20 },
    profile: air(0),
    receivers: mast(60_000, steps(10, 200, 20)),
    tolerance: 1e-2,
  });
  const ends = { ...scene, profilesAlongPath: [{ rangeM: 60_000, profile: air(1) }] };
  const want = fieldOf({ ...scene, profilesAlongPath: along(240) });
  expect(relativeError(fieldOf({ ...ends, mixing: 'layers' }), want)).toBeLessThan(2e-2);
  expect(relativeError(fieldOf(ends), want)).toBeGreaterThan(0.5);
  expect(fieldOf({ ...ends, mixing: 'linear' })).toEqual(fieldOf(ends));
});
