import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dot } from 'ductwave/algebra';
import { shapeProfile } from 'ductwave/atmosphere';
import { planMesh, simulate } from 'ductwave/propagation';
import { runs } from '../../../tools/property-settings.js';
import { between, fieldOf, mast, raisedDuct, relativeError, right, sceneWith, steps } from './scenes.js';
import { C, apertureM, gaussian, fieldOn } from './accuracy-setup.js';

const grounds = fc.constantFrom('conductor', 'sea', 'medium-dry-ground');
const polarizations = fc.constantFrom('H', 'V');
const ducts = fc
  .record({ baseM: between(10, 50), thicknessM: between(10, 30), deficit: between(2, 20) })
  .map((layer) => shapeProfile({ shape: 'elevated', ...layer }));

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
