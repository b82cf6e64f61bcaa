import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complex, dot, real } from 'ductwave/algebra';
import { shapeProfile } from 'ductwave/atmosphere';
import { simulate } from 'ductwave/propagation';
import { runs } from '../../../tools/property-settings.js';
import { plannerOf } from '../src/mesh/refine.js';
import { taskOf } from '../src/mesh/task.js';
import { between, LIGHT_M_PER_S, mast, relativeError, right, sceneWith, steps, vacuum } from './scenes.js';
import { inLegs, onOneMesh, sources, cuts, HEIGHTS_M } from './legs-setup.js';

const C = complex(real);

describe('a path cut into legs gives the field of one mesh', () => {
  it('over hills, but for a common phase', () =>
    fc.assert(
      fc.property(
        sources,
        fc.array(between(0, 60), { minLength: 21, maxLength: 21 }),
        cuts,
        (source, heightsM, shares) => {
          const scene = sceneWith({
            source: { ...source, frequencyHz: source.frequencyHz / 4 },
            profile: shapeProfile({ shape: 'standard' }),
            ground: 'medium-dry-ground',
            terrain: { rangesM: steps(0, 20_000, 21), heightsM },
            receivers: mast(20_000, HEIGHTS_M),
          });
          const [got, want] = [inLegs(scene, shares), onOneMesh({ ...scene, tolerance: 2e-3 })];
          const turn = C.cis(
            C.arg(
              dot(
                C,
                got.map((z) => C.conj(z)),
                want,
              ),
            ).re,
          );
          expect(
            relativeError(
              got.map((z) => C.mul(z, turn)),
              want,
            ),
          ).toBeLessThan(2e-2);
        },
      ),
      runs(4),
    ));
});

it('a high antenna over a long path gives two rays, phase and all, on rows that one mesh would find far too coarse', () => {
  const [frequencyHz, heightM, rangeM] = [5e9, 2000, 60_000];
  const k = (2 * Math.PI * frequencyHz) / LIGHT_M_PER_S;
  const receivers = mast(rangeM, [7.3, 31, 64.2]);
  const scene = sceneWith({ source: { frequencyHz, heightM, beamWidthDeg: 10 }, profile: vacuum, receivers });
  const ray = (riseM) => {
    const pathM = Math.hypot(rangeM, riseM);
    const beam = 2 ** (-((riseM / pathM / Math.sin(Math.PI / 36)) ** 2) / 2);
    return C.scale(
      C.cis(k * (pathM - rangeM) - Math.PI / 4),
      beam * (rangeM / pathM) * Math.sqrt(k / (2 * Math.PI * pathM)),
    );
  };
  const want = receivers.map(({ heightM: z }) => C.sub(ray(z - heightM), ray(z + heightM)));
  const { samples, warnings } = right(simulate(scene));
  expect(warnings).toEqual([]);
  expect(relativeError(samples, want)).toBeLessThan(1e-3);

  const task = taskOf(scene);
  const [whole, middle] = plannerOf(task, [
    { fromM: 0, toM: rangeM, followedSlope: 0.2 },
    { fromM: 0.25 * rangeM, toM: 0.3 * rangeM, followedSlope: 0.2 },
  ])({ relative: 1e-3, floor: 1e-3 });
  expect(middle.plan.dzM).toBeGreaterThan(4 * whole.plan.dzM);
});
