// What derivatives.test.ts and derivatives.slow.test.ts share.
import fc from 'fast-check';
import { complex, real } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { planMesh } from 'ductwave/propagation';
import { createTunedPropagator } from '#internal/propagation';
import { between, mast, raisedDuct, right, sceneWith, vacuum } from './scenes.js';

export const C = complex(real);
const soil = { permittivity: 15, conductivitySPerM: 0.03 };
const knotsM = [0, 7.3, 21, 40];

export const paths = {
  conductor: {},
  'lossy ground': { ground: soil, absorptionDbPerKm: 0.4 },
  coast: {
    ground: [
      { fromM: 0, ground: soil },
      { fromM: 400, ground: 'conductor' },
      { fromM: 900, ground: soil },
    ],
  },
  hills: { ground: soil, terrain: { rangesM: [0, 500, 1000, 1500], heightsM: [5, 0, 14, 8] } },
  cliff: { ground: soil, terrain: { rangesM: [0, 700, 705, 760], heightsM: [0, 0, 6, 0] } },
  'a rough sea off a coast': {
    ground: [
      { fromM: 0, ground: { material: 'sea', waveHeightM: 12 } },
      { fromM: 1100, ground: soil },
    ],
  },
  front: { profilesAlongPath: [{ rangeM: 1200, profile: vacuum }] },
  'air given at three ranges': { rangesM: [0, 600, 1300] },
  'hills in air given at ranges': {
    rangesM: [0, 900, 2000],
    ground: soil,
    terrain: { rangesM: [0, 500, 1000, 1500], heightsM: [5, 0, 14, 8] },
  },
  'a rough sea in air given at ranges': {
    rangesM: [0, 700, 1500],
    ground: { material: 'sea', waveHeightM: 12 },
  },
};

export const setups = ({ rangesM, ...path }) =>
  fc
    .record({
      frequencyHz: between(1e8, 4e8),
      polarization: fc.constantFrom('H', 'V'),
      heightM: between(3, 30),
      beamWidthDeg: between(3, 10),
      tiltDeg: between(-1, 1),
      pade: fc.constantFrom([7, 8], [3, 3], [4, 5]),
      m: fc.array(between(-10, 10), { minLength: 4, maxLength: 4 }),
      later: fc.array(between(-10, 10), { minLength: 8, maxLength: 8 }),
      rates: fc.array(between(0.1, 1), { minLength: 22, maxLength: 22 }),
    })
    .map(({ pade, m, later, rates, ...source }) => {
      const receivers = [...mast(810, [1.5, 33]), ...mast(1500, [12, 47.7])];
      const scene = sceneWith({
        ...path,
        source,
        receivers,
        tolerance: 0.5,
        mesh: { dxM: 150, dzM: 1, topM: 110, pade },
      });
      const { heightM, beamWidthDeg, tiltDeg } = source;
      const isRough = JSON.stringify(path).includes('waveHeightM');
      const shape = (x) => ({
        m: [...x.slice(0, 4), ...x.slice(14)],
        antenna: { heightM: x[4], beamWidthDeg: x[5], tiltDeg: x[6] },
        ground: { permittivity: x[7], conductivitySPerM: x[8] },
        receiverHeightsM: x.slice(9, 13),
        ...(isRough && { waveHeightM: x[13] }),
      });
      const x = [
        ...m.map((change, i) => mAt(raisedDuct, knotsM[i]) + change),
        heightM,
        beamWidthDeg,
        tiltDeg,
        15,
        0.03,
        ...[1.3, 33.4, 11.6, 48.5],
        9,
        ...(rangesM ? later : []).map((change, i) => mAt(raisedDuct, knotsM[i % 4]) + change),
      ];
      const scales = [1, 1, 1, 1, 0.3, 0.1, 0.1, 1, 0.01, 1, 1, 1, 1, 1];
      const { plan } = right(planMesh(scene));
      return {
        x,
        shape,
        direction: x.map((_, i) => rates[i] * (scales[i] ?? 1)),
        build: (tuning = {}) => right(createTunedPropagator(scene, plan, knotsM, tuning, rangesM)),
      };
    });

/** Central differences at two steps, extrapolated to fourth order. */
export function differenced(f, x, direction, step = 0.01) {
  const central = (h) => {
    const [ahead, behind] = [h, -h].map((t) => f(x.map((value, i) => value + t * direction[i])));
    return ahead.map((z, i) => C.div(C.sub(z, behind[i]), 2 * h));
  };
  const [wide, narrow] = [central(2 * step), central(step)];
  return narrow.map((z, i) => C.div(C.sub(C.mul(4, z), wide[i]), 3));
}
