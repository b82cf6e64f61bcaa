import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complex, dot, real } from 'ductwave/algebra';
import { shapeProfile } from 'ductwave/atmosphere';
import { createPropagator, planMesh, simulate } from 'ductwave/propagation';
import { factor, multiply, solve } from 'ductwave/tridiagonal';
import { runs } from '../../../tools/property-settings.js';
import {
  between,
  fieldOf,
  LIGHT_M_PER_S,
  mast,
  raisedDuct,
  relativeError,
  right,
  sceneWith,
  steps,
  vacuum,
} from './scenes.js';

const C = complex(real);
const grounds = fc.constantFrom('conductor', 'sea', 'medium-dry-ground');
const polarizations = fc.constantFrom('H', 'V');
const ducts = fc
  .record({ baseM: between(10, 50), thicknessM: between(10, 30), deficit: between(2, 20) })
  .map((layer) => shapeProfile({ shape: 'elevated', ...layer }));

const wavenumber = ({ frequencyHz }) => (2 * Math.PI * frequencyHz) / LIGHT_M_PER_S;
const apertureM = (source) =>
  Math.sqrt(2 * Math.LN2) / (wavenumber(source) * Math.sin((source.beamWidthDeg * Math.PI) / 360));
const gaussian = (source, z) =>
  Math.exp(-(((z - source.heightM) / apertureM(source)) ** 2)) / (Math.sqrt(Math.PI) * apertureM(source));

it('the error falls as the fourth power of the height step, with corners between the rows', () =>
  fc.assert(
    fc.property(grounds, polarizations, ducts, (ground, polarization, profile) => {
      const scene = sceneWith({ ground, profile, source: { polarization, heightM: 12 } });
      const { plan } = right(planMesh({ ...scene, mesh: { dxM: 100, dzM: 0.5, topM: 400 } }));
      const [coarse, medium, fine] = [0.5, 0.25, 0.125].map((dzM) => fieldOn(scene, { ...plan, dzM }));
      const order = Math.log2(relativeError(coarse, medium) / relativeError(medium, fine));
      expect(order).toBeGreaterThan(3.7);
      expect(order).toBeLessThan(4.3);
    }),
    runs(8),
  ));

function fieldOn(scene, plan) {
  return right(right(createPropagator(scene, plan, [0])).field({ m: [scene.profile.m[0]] }));
}

describe('reciprocity: two antennas couple equally both ways', () => {
  const coupling = (scene, from, to, rangeM) => {
    const heightsM = steps(-4, 4, 33).map((t) => to.heightM + t * apertureM(to));
    const field = fieldOf({ ...scene, source: from, receivers: mast(rangeM, heightsM) });
    return C.mul(
      dot(
        C,
        field,
        heightsM.map((z) => gaussian(to, z)),
      ),
      heightsM[1] - heightsM[0],
    );
  };
  const antennas = fc.record({ heightM: between(15, 70), beamWidthDeg: between(2.5, 6) });
  const check = (quick, limit, there, back) =>
    fc.assert(
      fc.property(antennas, antennas, polarizations, ducts, (a, b, polarization, profile) => {
        const [from, to] = [a, b].map(
          (antenna) => sceneWith({ source: { ...antenna, polarization } }).source,
        );
        const scene = sceneWith({ profile, tolerance: 1e-4 });
        const [forth, again] = [
          coupling({ ...scene, ...there(profile) }, from, to, 6000),
          coupling({ ...scene, ...back(profile) }, to, from, 6000),
        ];
        // Against the coupling in free space, since two antennas may sit in each other's null.
        expect(C.abs(C.sub(forth, again)).re * Math.sqrt(6000 * 0.3)).toBeLessThan(limit);
      }),
      runs(quick),
    );

  it('over a conductor', () =>
    check(
      4,
      1e-4,
      () => ({}),
      () => ({}),
    ));

  it('across a coast', () => {
    const coast = (near, fromM, far) => () => ({
      ground: [
        { fromM: 0, ground: near },
        { fromM, ground: far },
      ],
    });
    check(3, 3e-4, coast('sea', 2000, 'wet-ground'), coast('wet-ground', 4000, 'sea'));
  });

  it('over a hill', () => {
    const hill = (atM) => () => ({
      terrain: { rangesM: [0, atM - 1000, atM, atM + 1000, 6000], heightsM: [0, 0, 15, 0, 0] },
      tolerance: 1e-3,
    });
    check(2, 3e-3, hill(2000), hill(4000));
  });

  it('through air that changes along the path', () => {
    const front = (near, far) => ({
      profile: near,
      profilesAlongPath: [{ rangeM: 6000, profile: far }],
      tolerance: 1e-3,
    });
    check(
      2,
      1e-3,
      (profile) => front(profile, raisedDuct),
      (profile) => front(raisedDuct, profile),
    );
  });
});

it('the top sends back under 1e-4 of a beam that is aimed at it', () =>
  fc.assert(
    fc.property(between(5e8, 3e9), between(0.5, 3), fc.boolean(), (frequencyHz, tiltDeg, isGiven) => {
      const receivers = [
        ...mast(1500, steps(5, 100, 20)),
        ...[3000, 5000, 9000].flatMap((x) => mast(x, steps(5, 100, 20))),
      ];
      const how = isGiven ? { mesh: { dxM: 25, dzM: 0.1, topM: 150 } } : { tolerance: 1e-4 };
      const scene = sceneWith({
        source: { frequencyHz, tiltDeg, heightM: 30 },
        profile: vacuum,
        receivers,
        ...how,
      });
      const { plan } = right(planMesh(scene));
      const raised = { ...plan, topM: plan.topM + plan.dzM * Math.round(1000 / plan.dzM) };
      expect(relativeError(fieldOn(scene, plan), fieldOn(scene, raised))).toBeLessThan(1e-4);
    }),
    runs(5),
  ));

it('a chosen mesh meets the tolerance, against one chosen for a thirtieth of it', () =>
  fc.assert(
    fc.property(
      between(8, 10.3),
      between(3, 5.17),
      grounds,
      polarizations,
      ducts,
      between(3, 60),
      (logHz, logM, ground, polarization, profile, heightM) => {
        const rangeM = 10 ** logM;
        const receivers = mast(rangeM, steps(2, Math.min(100, rangeM / 50), 8));
        const scene = sceneWith({
          source: { frequencyHz: 10 ** logHz, polarization, heightM, beamWidthDeg: 1.5 },
          ground,
          profile,
          receivers,
        });
        const [rough, fine] = [3e-3, 1e-4].map((tolerance) => right(simulate({ ...scene, tolerance })));
        fc.pre(!rough.warnings.join().includes('180 dB'));
        expect(relativeError(rough.samples, fine.samples)).toBeLessThan(3e-3);
      },
    ),
    runs(10),
  ));

it.each([
  ['V', 8],
  ['V', 45],
  ['H', 8],
] as const)(
  'a VHF antenna over the sea (%s, %d m up) agrees with a Crank-Nicolson march of g(z) ± g(−z)',
  (polarization, heightM) => {
    const ground = { permittivity: 70, conductivitySPerM: 5 };
    const scene = sceneWith({
      source: { frequencyHz: 1e8, polarization, heightM, beamWidthDeg: 5 },
      ground,
      profile: vacuum,
      receivers: mast(1000, [0, 4, 10, 20]),
    });
    const [k, dzM, dxM, rows] = [wavenumber(scene.source), 0.4, 4, 900];
    const epsilon = C.make(70, 5 / (2 * Math.PI * 1e8 * 8.8541878e-12));
    const eta = C.div(C.sqrt(C.sub(epsilon, 1)), polarization === 'H' ? 1 : epsilon);
    /** 1 + share·(iΔx/2k)·∂²/∂z², with the ground's condition on a row mirrored below it. */
    const halfStep = (share) => {
      const off = C.make(0, (share * dxM) / (2 * k * dzM ** 2));
      const diagonal = Array(rows).fill(C.sub(1, C.mul(2, off)));
      diagonal[0] = C.add(diagonal[0], C.mul(off, C.mul(C.make(0, 2 * k * dzM), eta)));
      return {
        lower: Array(rows - 1).fill(off),
        diagonal,
        upper: [C.mul(2, off), ...Array(rows - 2).fill(off)],
      };
    };
    const [explicit, implicit] = [halfStep(0.5), right(factor(C, halfStep(-0.5)))];
    const sign = polarization === 'H' ? -1 : 1;
    let u = Array.from({ length: rows }, (_, j) =>
      C.of(gaussian(scene.source, j * dzM) + sign * gaussian(scene.source, -j * dzM)),
    );
    // Two implicit half steps first, which damp the ringing of the start's mismatch at the ground.
    u = right(solve(C, implicit, right(solve(C, implicit, u))));
    for (let x = dxM; x < 1000; x += dxM) u = right(solve(C, implicit, multiply(C, explicit, u)));
    expect(
      relativeError(
        fieldOf(scene),
        scene.receivers.map((r) => u[Math.round(r.heightM / dzM)]),
      ),
    ).toBeLessThan(1e-2);
  },
);
