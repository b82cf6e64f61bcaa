import { describe, expect, it } from 'vitest';
import { coverage, createPropagator, planMesh, simulate, simulator } from 'ductwave/propagation';
import { fieldOf, mast, raisedDuct, relativeError, right, sceneWith, steps, vacuum } from './scenes.js';

const paperMesh = { dxM: 50, dzM: 0.25, topM: 250, pade: [7, 8] } as const;

describe('a given mesh', () => {
  it('is used as it is, also for receivers between its steps', () => {
    const scene = sceneWith({ receivers: [...mast(1234.5, [9.3]), ...mast(5000, [40])] });
    const { mesh, warnings, samples } = right(simulate({ ...scene, mesh: paperMesh }));
    expect({ mesh, warnings }).toEqual({ mesh: paperMesh, warnings: [] });
    expect(relativeError(samples, fieldOf(scene))).toBeLessThan(1e-3);
  });

  it('may leave parts to be chosen', () => {
    const { mesh, samples } = right(simulate(sceneWith({ mesh: { pade: [2, 2] } })));
    expect(mesh.pade).toEqual([2, 2]);
    expect(relativeError(samples, fieldOf(sceneWith()))).toBeLessThan(1e-3);
  });

  it.each([{ dzM: 1.5 }, { dxM: 2500 }, { topM: 101.5 }])(
    'draws a warning with its true error when %o is too coarse',
    (change) => {
      const { samples, warnings } = right(simulate(sceneWith({ mesh: { ...paperMesh, ...change } })));
      const stated = Number(/error of about (\S+),/.exec(warnings.join())[1]);
      expect(stated / relativeError(samples, fieldOf(sceneWith()))).toBeCloseTo(1, 0);
    },
  );

  it('gives each profile of a series the field that it gives alone', () => {
    const scene = sceneWith({ mesh: paperMesh });
    const next = simulator(scene);
    for (const profile of [raisedDuct, vacuum, { ...raisedDuct, m: raisedDuct.m.with(1, 340) }, raisedDuct]) {
      expect(right(next(profile)).samples).toEqual(fieldOf({ ...scene, profile }));
    }
  });
});

it('a mesh planned for variants meets the tolerance in each', () => {
  const scene = sceneWith({ tolerance: 5e-3 });
  const variants = [sceneWith({ profile: vacuum }), sceneWith({ source: { heightM: 140 } })];
  const { plan } = right(planMesh(scene, { variants }));
  for (const each of [scene, ...variants]) {
    const field = right(right(createPropagator(each, plan, [0])).field({ m: [0] }));
    expect(relativeError(field, fieldOf({ ...each, tolerance: 1e-4 }))).toBeLessThan(5e-3);
  }
});

it('a table of a Gaussian pattern radiates as the Gaussian beam does', () => {
  const anglesDeg = steps(-12, 12, 241);
  const gainsDb = anglesDeg.map(
    (deg) =>
      17 - 10 * Math.log10(2) * (Math.sin((deg * Math.PI) / 180) / Math.sin((1.5 * Math.PI) / 180)) ** 2,
  );
  const tabulated = sceneWith({
    source: { tiltDeg: 0.4, beamWidthDeg: 50, pattern: { anglesDeg, gainsDb } },
  });
  expect(relativeError(fieldOf(tabulated), fieldOf(sceneWith({ source: { tiltDeg: 0.4 } })))).toBeLessThan(
    2e-3,
  );
});

it('the ground and the air beyond a receiver do not change what it hears', () => {
  const receivers = [...mast(2000, [5, 30]), ...mast(5000, [5, 30])];
  const plain = fieldOf(sceneWith({ receivers, ground: 'sea', source: { polarization: 'V' } }));
  const changes = [
    {
      ground: [
        { fromM: 0, ground: 'sea' },
        { fromM: 2000, ground: 'conductor' },
      ],
    },
    {
      ground: 'sea',
      profilesAlongPath: [
        { rangeM: 2000, profile: raisedDuct },
        { rangeM: 3000, profile: vacuum },
      ],
    },
  ];
  for (const change of changes) {
    const changed = fieldOf(sceneWith({ receivers, source: { polarization: 'V' }, ...change }));
    expect(relativeError(changed.slice(0, 2), plain.slice(0, 2))).toBeLessThan(2e-3);
    expect(relativeError(changed.slice(2), plain.slice(2))).toBeGreaterThan(0.02);
  }
});

it('near and far receivers, in any order, each hear what they would alone', () => {
  const receivers = [...mast(60e3, [20]), ...mast(200, [20, 25]), ...mast(60e3, [9])];
  const scene = sceneWith({
    source: { frequencyHz: 3e9, heightM: 20, beamWidthDeg: 10 },
    profile: vacuum,
    receivers,
  });
  const { samples, warnings } = right(simulate(scene));
  expect(warnings).toEqual([]);
  receivers.forEach((receiver, i) =>
    expect(relativeError([samples[i]], fieldOf({ ...scene, receivers: [receiver] }))).toBeLessThan(3e-3),
  );
});

it('a receiver on a conductor hears nothing, and its loss is still a number', () => {
  const [sample] = fieldOf(sceneWith({ receivers: mast(5000, [0]) }));
  expect(sample).toMatchObject({ re: 0, im: 0, propagationFactorDb: -300 });
});

describe('coverage', () => {
  const grid = { rangesM: steps(500, 8000, 16), heightsM: steps(5, 125, 25) };

  it('gives the loss that a receiver in the cell would have, and none under the ground', () => {
    const scene = sceneWith({ terrain: { rangesM: [0, 3000, 4000, 8000], heightsM: [100, 100, 132, 80] } });
    const map = right(coverage(scene, grid));
    expect(map.groundM[7]).toBe(32);
    const column = [...map.propagationFactorDb.slice(7 * 25, 8 * 25)];
    expect(column.map(Number.isNaN)).toEqual(grid.heightsM.map((z) => z < 32));
    const last = [...map.propagationFactorDb.slice(-25)].map((db) => ({ re: 10 ** (db / 20), im: 0 }));
    const receivers = mast(
      8000,
      grid.heightsM.map((z) => z + 20),
    );
    const want = fieldOf({ ...scene, receivers, tolerance: 3e-3 }).map((s) => ({
      re: 10 ** (s.propagationFactorDb / 20),
      im: 0,
    }));
    expect(relativeError(last, want)).toBeLessThan(3e-2);
  });

  it('leaves blank the cells that a wide beam lights too steeply, and says so', () => {
    const map = right(
      coverage(sceneWith({ source: { frequencyHz: 1e8, beamWidthDeg: 90 } }), {
        rangesM: [50, 500],
        heightsM: [10, 100],
      }),
    );
    expect([...map.lossDb].map(Number.isNaN)).toEqual([false, true, false, false]);
    expect(map.warnings.join()).toMatch(/over 45°.*blank/);
  });
});

it.each([
  [{ source: { frequencyHz: NaN } }, 'bad-scene', 'frequencyHz'],
  [{ receivers: [] }, 'bad-scene', 'one receiver'],
  [{ receivers: mast(0, [1]) }, 'bad-scene', 'rangeM'],
  [{ profile: { heightsM: [0, 10], m: [1, NaN] } }, 'bad-scene', 'profile'],
  [{ terrain: { rangesM: [0, 0], heightsM: [0, 1] } }, 'bad-scene', 'terrain'],
  [{ mesh: { pade: [2, 8] } }, 'bad-scene', 'unstable'],
  [{ mesh: { topM: 60 } }, 'bad-scene', 'topM'],
  [{ mesh: { ...paperMesh, dzM: 50 } }, 'bad-scene', 'rows'],
  [{ mesh: { ...paperMesh, dzM: 1e-7 } }, 'mesh-too-large', 'coarser'],
  [
    { source: { frequencyHz: 1e11, beamWidthDeg: 90 }, receivers: mast(1e5, [3e4]) },
    'mesh-too-large',
    'tolerance',
  ],
])('refuses %j', (change, kind, word) => {
  expect(simulate(sceneWith(change))).toMatchObject({
    left: { kind, message: expect.stringContaining(word) },
  });
});

it('a propagator gives a failure, never NaN', () => {
  const propagator = right(createPropagator(sceneWith(), right(planMesh(sceneWith())).plan, [0, 50]));
  expect(propagator.field({ m: [330, NaN] })).toMatchObject({ left: { kind: 'solve-failed' } });
  expect(propagator.field({ m: [330] })).toMatchObject({ left: { kind: 'bad-scene' } });
  expect(right(propagator.field({ m: [330, 357.8] })).length).toBe(11);
  expect(relativeError(right(propagator.field({ m: [330, 357.8] })), fieldOf(sceneWith()))).toBeLessThan(
    1e-3,
  );
});
