import { shapeProfile } from 'ductwave/atmosphere';
import { coverage } from 'ductwave/propagation';
import { expect, it } from 'vitest';
import { roughCoverage } from '#internal/propagation';

const steps = (count, step) => Array.from({ length: count }, (_, i) => (i + 1) * step);
const sceneOf = (frequencyHz, shape, more = {}) => ({
  source: { frequencyHz, heightM: 10, beamWidthDeg: 3, tiltDeg: 0, polarization: 'H' },
  receivers: [],
  profile: shapeProfile(shape),
  ...more,
});

it.for([
  ['a surface duct', sceneOf(3e9, { shape: 'surface', thicknessM: 50, deficit: 10 }), 250],
  ['the sea', sceneOf(5e9, { shape: 'evaporation', ductHeightM: 18 }, { ground: 'sea' }), 1500],
  [
    'a hill',
    sceneOf(1e9, { shape: 'standard' }, { terrain: { rangesM: [0, 2500, 5000], heightsM: [0, 25, 0] } }),
    250,
  ],
])('is within a decibel of the checked map in nine cells of ten, over %s', ([, scene, stepM]) => {
  const grid = { rangesM: steps(20, stepM), heightsM: steps(30, 3) };
  const [rough, fine] = [
    roughCoverage(scene, grid).right.totalLossDb,
    coverage(scene, grid).right.totalLossDb,
  ];
  const missesDb = [...rough].map((lossDb, i) => Math.abs(lossDb - fine[i])).filter(Number.isFinite);
  expect(missesDb.length).toBeGreaterThan(0.6 * fine.length);
  expect(missesDb.filter((missDb) => missDb < 1).length).toBeGreaterThan(0.9 * missesDb.length);
});

it('gives up at once on a path that would take long', () => {
  const grid = { rangesM: steps(50, 4000), heightsM: steps(50, 200) };
  expect(roughCoverage(sceneOf(4e10, { shape: 'standard' }), grid).left.kind).toBe('mesh-too-large');
});
