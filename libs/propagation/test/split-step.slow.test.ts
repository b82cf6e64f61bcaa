import { expect, it } from 'vitest';
import { complex, real, sum } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { gradient } from 'ductwave/autodiff';
import { createPropagator, planMesh, splitStepField } from 'ductwave/propagation';
import { mast, raisedDuct, relativeError, right, sceneWith, steps } from './scenes.js';

const C = complex(real);
const knotsM = [0, 25, 50, 75];
const m = knotsM.map((z) => mAt(raisedDuct, z));

it.each(['H', 'V'] as const)(
  'the Fourier march has the field and the gradient of the Padé march (%s)',
  (polarization) => {
    const scene = sceneWith({
      source: { frequencyHz: 3e8, polarization },
      receivers: mast(3000, steps(5, 65, 5)),
      tolerance: 1e-4,
    });
    const { plan } = right(planMesh(scene));
    const fourierPlan = { ...plan, dxM: 30, dzM: 2, topM: 250 };
    const pade = right(
      right(createPropagator(scene, plan, knotsM)).gradient({ m }, (field) => field.map((z) => C.mul(z, 2))),
    );

    expect(
      relativeError(right(splitStepField(real, scene, fourierPlan, knotsM, { m })), pade.field),
    ).toBeLessThan(1e-3);
    // The top knot is held, as in an inversion: moving it would make M jump.
    const power = (S, values) =>
      sum(
        S,
        right(splitStepField(S, scene, fourierPlan, knotsM, { m: [...values, m[3]] })).map(
          (z) => complex(S).abs2(z).re,
        ),
      );
    expect(
      relativeError(
        gradient(power, m.slice(0, 3), { mode: 'forward' }).map((x) => C.of(x)),
        pade.gradient.m.slice(0, 3).map((x) => C.of(x)),
      ),
    ).toBeLessThan(2e-3);
  },
);

it('the Fourier march refuses lossy ground', () => {
  const scene = sceneWith({ ground: 'sea' });
  const outcome = splitStepField(real, scene, right(planMesh(scene)).plan, knotsM, { m });
  expect(outcome).toMatchObject({ left: { message: expect.stringContaining('conducting ground') } });
});
