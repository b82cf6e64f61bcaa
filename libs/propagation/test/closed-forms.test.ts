import { describe, expect, it } from 'vitest';
import { complex, real, sum } from 'ductwave/algebra';
import { simulate } from 'ductwave/propagation';
import { fieldOf, LIGHT_M_PER_S, mast, relativeError, right, sceneWith, steps, vacuum } from './scenes.js';

const C = complex(real);
const decibels = (z) => 20 * Math.log10(C.abs(z).re);
const wavenumber = (frequencyHz) => (2 * Math.PI * frequencyHz) / LIGHT_M_PER_S;
const beamAmplitude = (sin, widthDeg) => 2 ** (-((sin / Math.sin((widthDeg * Math.PI) / 360)) ** 2) / 2);

function expectDecibels(got, want, limitDb) {
  got.forEach((value, i) => expect(Math.abs(value - want[i])).toBeLessThan(limitDb));
}

describe('free space', () => {
  const source = { heightM: 3000, beamWidthDeg: 4 };

  it.each([1e8, 3e9, 2e10])('loses 20 log(4πx/λ) on the axis at %d Hz', (frequencyHz) => {
    const wavelengthM = LIGHT_M_PER_S / frequencyHz;
    const heightM = 1000 * wavelengthM;
    const receivers = [3000, 7000].map((wavelengths) => ({ rangeM: wavelengths * wavelengthM, heightM }));
    const samples = fieldOf(
      sceneWith({ source: { ...source, frequencyHz, heightM }, profile: vacuum, receivers }),
    );
    expectDecibels(
      samples.map((s) => s.lossDb),
      receivers.map(({ rangeM }) => 20 * Math.log10(2 * wavenumber(frequencyHz) * rangeM)),
      0.02,
    );
  });

  it('is 3 dB down at half the beam width from a tilted axis, less the given absorption', () => {
    const receivers = mast(
      2000,
      [-1, 1, 3].map((deg) => 3000 + 2000 * Math.tan((deg * Math.PI) / 180)),
    );
    const scene = sceneWith({
      source: { ...source, frequencyHz: 3e8, tiltDeg: 1 },
      profile: vacuum,
      receivers,
      absorptionDbPerKm: 1.5,
    });
    expectDecibels(
      fieldOf(scene).map((s) => s.propagationFactorDb),
      [-6.01, -3, -6.01],
      0.03,
    );
  });
});

describe.each(['H', 'V'] as const)('two rays in %s polarisation', (polarization) => {
  it.each([
    ['sea', { permittivity: 70, conductivitySPerM: 5 }],
    ['dry land', { permittivity: 4, conductivitySPerM: 0.001 }],
  ])("over %s add with Fresnel's coefficient", (_, ground) => {
    const [frequencyHz, heightM, beamWidthDeg, rangeM] = [1e9, 40, 20, 3000];
    const k = wavenumber(frequencyHz);
    const epsilon = C.make(
      ground.permittivity,
      ground.conductivitySPerM / (2 * Math.PI * frequencyHz * 8.8541878e-12),
    );
    const ray = (riseM) => {
      const pathM = Math.hypot(rangeM, riseM);
      const spreading = (rangeM / pathM) * Math.sqrt(k / (2 * Math.PI * pathM));
      return C.scale(
        C.cis(k * (pathM - rangeM) - Math.PI / 4),
        spreading * beamAmplitude(riseM / pathM, beamWidthDeg),
      );
    };
    const fresnel = (grazingRad) => {
      const root = C.sqrt(C.sub(epsilon, Math.cos(grazingRad) ** 2));
      const sin = C.mul(polarization === 'H' ? 1 : epsilon, Math.sin(grazingRad));
      return C.div(C.sub(sin, root), C.add(sin, root));
    };
    const receivers = mast(rangeM, steps(3, 100, 12));
    const want = receivers.map(({ heightM: z }) =>
      C.add(ray(z - heightM), C.mul(fresnel(Math.atan2(z + heightM, rangeM)), ray(z + heightM))),
    );
    const scene = sceneWith({
      source: { frequencyHz, heightM, beamWidthDeg, polarization },
      ground,
      profile: vacuum,
      receivers,
    });
    // Rays leave out the ground wave, a few parts in a thousand here.
    expect(relativeError(fieldOf(scene), want)).toBeLessThan(5e-3);
  });
});

it("a knife edge on a conductor diffracts four rays by Fresnel's integral", () => {
  const [frequencyHz, sourceM, edgeM, halfM] = [1e8, 100, 200, 20000];
  const k = wavenumber(frequencyHz);
  const fresnel = (nu) => {
    const integral = sum(
      C,
      steps(0.0005, 0.9995, 1000).map((t) => C.scale(C.cis((Math.PI * (t * nu) ** 2) / 2), nu / 1000)),
    );
    return C.sub(0.5, C.div(integral, C.make(1, 1)));
  };
  const ray = (fromM, toM) =>
    C.mul(
      C.cis((k * (toM - fromM) ** 2) / (4 * halfM)),
      fresnel((2 * edgeM - fromM - toM) * Math.sqrt(k / (2 * Math.PI * halfM))),
    );
  const fourRays = (z) =>
    C.sub(C.add(ray(sourceM, z), ray(-sourceM, -z)), C.add(ray(-sourceM, z), ray(sourceM, -z)));
  const heightsM = steps(40, 440, 9);
  const { samples, warnings } = right(
    simulate(
      sceneWith({
        source: { frequencyHz, heightM: sourceM, beamWidthDeg: 30 },
        tolerance: 2e-3,
        profile: vacuum,
        terrain: {
          rangesM: [0, halfM - 0.01, halfM, halfM + 0.01, 2 * halfM],
          heightsM: [0, 0, edgeM, 0, 0],
        },
        receivers: mast(2 * halfM, heightsM),
      }),
    ),
  );
  expectDecibels(
    samples.map((s) => s.propagationFactorDb),
    heightsM.map((z) => decibels(fourRays(z))),
    0.1,
  );
  expect(warnings.join()).toMatch(/slopes by 90\.0° at 20000 m/);
});

it('beyond the horizon of a smooth earth, the field is a sum of Airy modes', () => {
  const [frequencyHz, sourceM, gradient] = [1e9, 25, 0.118];
  const k = wavenumber(frequencyHz);
  /** Ai and its slope, by the power series. */
  const airy = (x) => {
    const terms = [0.355028053887817, -0.258819403792807, 0];
    for (let n = 3; n < 150; n++) terms.push(terms[n - 3] / (n * (n - 1)));
    const horner = (cs) => cs.reduceRight((total, c) => C.add(C.mul(total, x), c), C.zero);
    return { value: horner(terms), slope: horner(terms.slice(1).map((c, n) => c * (n + 1))) };
  };
  const zeros = [-2.3, -4.1, -5.5, -6.8].map((guess) =>
    steps(0, 1, 8).reduce((x) => x - airy(C.of(x)).value.re / airy(C.of(x)).slope.re, guess),
  );
  const perM = C.scale(C.cis(-Math.PI / 3), Math.cbrt(2e-6 * gradient * k ** 2));
  const receivers = [70e3, 110e3, 150e3].flatMap((rangeM) => mast(rangeM, [10, 40]));
  const want = receivers.map(({ rangeM, heightM }) => {
    const modes = zeros.map((zero) => {
      const shape = (z) => C.div(airy(C.add(C.mul(perM, z), zero)).value, airy(C.of(zero)).slope);
      const decay = C.exp(C.mul(C.make(0, (rangeM * zero) / (2 * k)), C.mul(perM, perM)));
      return C.mul(C.mul(perM, decay), C.mul(shape(sourceM), shape(heightM)));
    });
    return decibels(sum(C, modes));
  });
  const profile = { heightsM: [0, 1], m: [330, 330 + gradient] };
  const { samples, warnings } = right(
    simulate(sceneWith({ source: { frequencyHz, heightM: sourceM, beamWidthDeg: 20 }, profile, receivers })),
  );
  expectDecibels(samples.map(decibels), want, 0.05);
  expect(samples.at(-1).propagationFactorDb).toBeLessThan(-100);
  expect(samples.at(-1).mechanism).toBe('troposcatter');
  expect(warnings).toEqual([]);
});

it.each([
  ['fresh water', 1e8, 80, 0.0075],
  ['wet ground', 1e8, 30, 0.01],
  ['wet ground', 3e7, 25, 0.002],
  ['ground with no loss', 1.5e8, 81, 0],
])(
  "a vertical antenna over %s at %d Hz gives Norton's ground wave",
  (_, frequencyHz, permittivity, conductivitySPerM) => {
    const [k, heightM] = [wavenumber(frequencyHz), 30];
    const epsilon = C.make(permittivity, conductivitySPerM / (2 * Math.PI * frequencyHz * 8.8541878e-12));
    const eta = C.div(C.sqrt(C.sub(epsilon, 1)), epsilon);
    /** e^(−z²) erfc(−iz), by its integral. */
    const faddeeva = (z) =>
      C.scale(
        sum(
          C,
          steps(0.00025, 9.99975, 20_000).map((t) => C.exp(C.sub(C.mul(z, C.make(0, t)), t ** 2 / 4))),
        ),
        0.0005 / Math.sqrt(Math.PI),
      );
    const norton = (x, z) => {
      const ray = (riseM) => C.scale(C.cis((k * riseM ** 2) / (2 * x)), beamAmplitude(riseM / x, 40));
      const sin = (z + heightM) / x;
      const reflection = C.div(C.sub(sin, eta), C.add(sin, eta));
      const root = C.mul(C.sqrt(C.make(0, (k * x) / 2)), C.add(sin, eta));
      const attenuation = C.add(1, C.mul(C.mul(C.make(0, Math.sqrt(Math.PI)), root), faddeeva(root)));
      const image = C.add(reflection, C.mul(C.sub(1, reflection), attenuation));
      return decibels(C.add(ray(z - heightM), C.mul(image, ray(z + heightM))));
    };
    for (const rangeM of [1500, 3000, 6000]) {
      const { samples, warnings } = right(
        simulate(
          sceneWith({
            source: { frequencyHz, heightM, beamWidthDeg: 40, polarization: 'V' },
            ground: { permittivity, conductivitySPerM },
            profile: vacuum,
            receivers: mast(rangeM, [2]),
          }),
        ),
      );
      expectDecibels([samples[0].propagationFactorDb], [norton(rangeM, 2)], 0.03);
      expect(warnings).toEqual([]);
    }
  },
);

it.each(['H', 'V'] as const)('a sloping plane is a level one, turned (%s)', (polarization) => {
  const [slope, rangeM, sourceM] = [0.05, 2000, 15];
  const angleRad = Math.atan(slope);
  const heightsM = steps(2, 40, 9);
  const common = { profile: vacuum, ground: 'sea', tolerance: 1e-3 } as const;
  const sloping = sceneWith({
    ...common,
    source: { polarization, heightM: sourceM, beamWidthDeg: 6, tiltDeg: (angleRad * 180) / Math.PI },
    terrain: { rangesM: [0, rangeM], heightsM: [0, slope * rangeM] },
    receivers: mast(rangeM, heightsM),
  });
  const level = sceneWith({
    ...common,
    source: { polarization, heightM: sourceM * Math.cos(angleRad), beamWidthDeg: 6 },
    receivers: mast(
      rangeM / Math.cos(angleRad),
      heightsM.map((z) => z * Math.cos(angleRad)),
    ),
  });
  const [got, want] = [sloping, level].map((scene) => fieldOf(scene).map((z) => C.abs(z)));
  expect(relativeError(got, want)).toBeLessThan(2e-2);
});
