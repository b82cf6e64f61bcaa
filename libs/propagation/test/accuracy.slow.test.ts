import fc from 'fast-check';
import { expect, it } from 'vitest';
import { planMesh } from 'ductwave/propagation';
import { factor, multiply, solve } from 'ductwave/tridiagonal';
import { runs } from '../../../tools/property-settings.js';
import { between, fieldOf, mast, relativeError, right, sceneWith, steps, vacuum } from './scenes.js';
import { C, wavenumber, gaussian, fieldOn } from './accuracy-setup.js';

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
