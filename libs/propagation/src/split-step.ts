/** A second scheme on the same grid: diffraction by Fourier transform, and refraction as a phase in between. */
import { type Complex, complex, real, type Scalar } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { knotBasis } from './discrete/air.js';
import { rowCount } from './discrete/grid.js';
import { discretize } from './discrete/problem.js';
import { fail, type Outcome } from './failure.js';
import { fourier, nextPowerOfTwo } from './fourier.js';
import { groundSections, imageSign } from './ground.js';
import { damped } from './mesh/absorber.js';
import { withinLimits } from './mesh/limits.js';
import { type MeshPlan, singleLeg } from './mesh/plan.js';
import { INDEX_PER_M_UNIT, wavenumberPerM } from './physics.js';
import { referenceField, type Scheme } from './reference.js';
import type { Conditions, Scene } from './scene.js';
import { checkConditions, checkKnots, checkScene } from './validate.js';

const R = complex(real);

const ABSORBER_NEPERS = 16;

const splitStepScheme: Scheme = (S, { scene, grid, plan }, { dxM }, m) => {
  const C = complex(S);
  const { rows, dzM, wavenumberPerM: k } = grid;
  const { thicknessM, damping, power } = plan.absorber;
  const refraction = m.map((value, row) => {
    const share = Math.max(0, 1 - ((rows - row) * dzM) / thicknessM);
    const nepersPerM = (k / 2) * damping * share ** power;
    return C.exp(C.make((-nepersPerM * dxM) / 2, S.mul(value, (k * dxM * INDEX_PER_M_UNIT) / 2)));
  });
  const index = 1 + INDEX_PER_M_UNIT * mAt(scene.profile, scene.source.heightM);
  const diffraction = Array.from({ length: 2 * rows }, (_, n) => {
    const sin = (Math.PI * Math.min(n, 2 * rows - n)) / (rows * dzM * k);
    const { re, im } = R.exp(R.mul(R.make(0, k * dxM), R.sub(R.sqrt(index ** 2 - sin ** 2), index)));
    return C.make(re / (2 * rows), im / (2 * rows));
  });

  return (u) => {
    const above = u.map((value, row) => C.mul(value, refraction[row]));
    const image = above
      .slice(1)
      .toReversed()
      .map((value) => C.scale(value, imageSign(scene)));
    const spectrum = fourier(C, [...above, C.zero, ...image], -1).map((value, n) =>
      C.mul(value, diffraction[n]),
    );
    return fourier(C, spectrum, 1)
      .slice(0, rows)
      .map((value, row) => C.mul(value, refraction[row]));
  };
};

/** A transform cannot stretch its heights, so it absorbs gently, in a layer as thick as all the air beneath. */
function withFourierTop(scene: Scene, plan: MeshPlan): MeshPlan {
  const topM = plan.dzM * nextPowerOfTwo(2 * rowCount(plan));
  return {
    ...plan,
    topM,
    absorber: damped(wavenumberPerM(scene.source), ABSORBER_NEPERS, plan.taper.centreSin, topM - plan.topM),
  };
}

/**
 * The field at the receivers by the split-step Fourier method, over any number type that has values. It is
 * second order in `plan.dxM`, so it needs shorter steps than the Padé march; and the ground must conduct.
 */
export function splitStepField<A>(
  S: Scalar<A>,
  scene: Scene,
  plan: MeshPlan,
  knotsM: readonly number[],
  conditions: Conditions<A>,
): Outcome<Complex<A>[]> {
  if (groundSections(scene).some(({ ground }) => ground !== 'conductor')) {
    return fail(
      'bad-scene',
      'The split-step march needs a conducting ground: use the Padé march over lossy ground.',
    );
  }
  return pipe(
    checkScene(scene),
    E.flatMap(() => checkKnots(scene, knotsM)),
    E.flatMap(() =>
      checkConditions(scene, plan, knotsM, { m: conditions.m.map((value) => S.primal(value)) }, []),
    ),
    E.flatMap(() => withinLimits(scene, [singleLeg(scene, withFourierTop(scene, plan))])),
    E.map(([extended]) => {
      const problem = discretize(scene, extended);
      return referenceField(
        S,
        splitStepScheme,
        problem,
        knotBasis(problem.lattice, scene.profile, knotsM),
        conditions,
      );
    }),
  );
}
