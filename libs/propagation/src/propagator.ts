import { type Complex, real, type Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Lanes } from '#internal/kernel';
import { DEFAULT_TAPE_DOUBLES } from './compiled/checkpoints.js';
import type { Linearized } from './compiled/forward.js';
import { marchField, marching } from './compiled/march.js';
import { stepperMaker } from './compiled/stepper.js';
import { flatEquipment, launcher } from './conditions.js';
import { type Differentiation, gradientOf, jacobianOf } from './derivatives.js';
import { byProfile, knotBasis } from './discrete/air.js';
import { accumulate } from './discrete/linear.js';
import { discretize } from './discrete/problem.js';
import { ifFinite, type Outcome } from './failure.js';
import { withinLimits } from './mesh/limits.js';
import { type MeshPlan, singleLeg } from './mesh/plan.js';
import { reader } from './reading.js';
import { padeScheme, referenceField } from './reference.js';
import type { Conditions, Scene } from './scene.js';
import { trappingChain } from './trapping.js';
import { checkConditions, checkKnots, checkRanges, checkScene } from './validate.js';

/** The field at a scene's receivers, as a differentiable function of the conditions. */
export interface Propagator {
  readonly field: (conditions: Conditions) => Outcome<Complex[]>;
  /**
   * The field and its rate of change along each direction, which is a `Conditions` of rates. Forward mode
   * costs about a solve for each direction and reverse mode one for each receiver; the default is the cheaper.
   * A direction that only moves receivers costs no solve.
   */
  readonly jacobian: (
    conditions: Conditions,
    directions: readonly Conditions[],
    mode?: 'forward' | 'reverse',
  ) => Outcome<Linearized>;
  /**
   * The gradient of a real function J of the field, in reverse mode. `cotangentOf` gives
   * { re: ∂J/∂re, im: ∂J/∂im } for each receiver. The gradient has the parts that `conditions` has.
   */
  readonly gradient: (
    conditions: Conditions,
    cotangentOf: (field: readonly Complex[]) => readonly Complex[],
  ) => Outcome<{ readonly field: Complex[]; readonly gradient: Conditions }>;
  /** The same march, interpreted over any number type that has values. It is slow, and checks nothing. */
  readonly reference: <A>(S: Scalar<A>, conditions: Conditions<A>) => Complex<A>[];
}

export interface TunedPropagator extends Propagator {
  /** The most memory that its compiled marches have needed so far. */
  readonly workspaceBytes: () => number;
}

export interface Tuning {
  readonly lanes?: Lanes;
  readonly tapeDoubles?: number;
}

function build(
  scene: Scene,
  plan: MeshPlan,
  knotsM: readonly number[],
  tuning: Tuning,
  rangesM?: readonly number[],
): TunedPropagator {
  const { lanes = 2, tapeDoubles = DEFAULT_TAPE_DOUBLES } = tuning;
  const problem = discretize(scene, singleLeg(scene, plan), rangesM);
  const basis = knotBasis(problem.lattice, scene.profile, knotsM);
  const launched = launcher(problem);
  const readingAt = reader(problem);
  const stepperOn = stepperMaker(problem, lanes);
  const trapping = trappingChain(scene, knotsM);
  let mostBytes = 0;

  const run = <A>(
    conditions: Conditions,
    directions: readonly Conditions[],
    isDifferentiated: boolean,
    work: (at: Differentiation) => Outcome<A>,
  ): Outcome<A> =>
    pipe(
      checkConditions(scene, plan, knotsM, conditions, directions, rangesM?.length),
      E.flatMap(() => {
        const given = byProfile(conditions.m, knotsM.length).map((m) => {
          const values = basis.fixed.slice();
          accumulate({ first: 0, values }, basis.fromKnots, { first: 0, values: new Float64Array(m) });
          return values;
        });
        const reading = readingAt(conditions.receiverHeightsM, isDifferentiated);
        const whole = trapping.added(real, conditions);
        return marching(
          { ...problem, probes: reading.probes },
          stepperOn,
          { air: [...given, ...problem.laterAir], ...launched(whole) },
          (march) => work({ march, reading, basis, conditions: whole, tapeDoubles }),
        );
      }),
      E.flatMap(({ result, bytes }) => {
        mostBytes = Math.max(mostBytes, bytes);
        return result;
      }),
    );

  return {
    field: (conditions) =>
      run(conditions, [], false, ({ march }) => {
        const field = marchField(march);
        return ifFinite(field, field);
      }),
    jacobian: (conditions, directions, mode) =>
      run(conditions, directions, true, (at) => {
        const result = trapping.jacobian(conditions, directions, (all) => jacobianOf(at, all, mode));
        return ifFinite(result, result.field, ...result.tangents);
      }),
    gradient: (conditions, cotangentOf) =>
      run(conditions, [], true, (at) => {
        const { field, gradient } = gradientOf(at, cotangentOf);
        const result = { field, gradient: trapping.gradient(conditions, gradient) };
        const slopes = [
          ...result.gradient.m,
          ...flatEquipment(result.gradient, 0),
          ...(result.gradient.receiverHeightsM ?? []),
        ];
        return ifFinite(
          result,
          result.field,
          slopes.map((re) => ({ re, im: 0 })),
        );
      }),
    workspaceBytes: () => mostBytes,
    reference: (S, conditions) =>
      referenceField(S, padeScheme, problem, basis, trapping.added(S, conditions)),
  };
}

export const createTunedPropagator = (
  scene: Scene,
  plan: MeshPlan,
  knotsM: readonly number[],
  tuning: Tuning,
  rangesM?: readonly number[],
): Outcome<TunedPropagator> =>
  pipe(
    checkScene(scene),
    E.flatMap(() => checkKnots(scene, knotsM)),
    E.flatMap(() => checkRanges(scene, rangesM)),
    E.flatMap(() => withinLimits(scene, [singleLeg(scene, plan)])),
    E.map(() => build(scene, plan, knotsM, tuning, rangesM)),
  );

/**
 * Prepares a scene on a mesh, for finding its field and derivatives under many conditions.
 * `knotsM` are the heights, ascending from 0, at which the conditions give M. With `rangesM`, also ascending from 0,
 * they give it for each range in turn: M is linear in range between those, and stays as at the last beyond it.
 */
export const createPropagator = (
  scene: Scene,
  plan: MeshPlan,
  knotsM: readonly number[],
  rangesM?: readonly number[],
): Outcome<Propagator> =>
  pipe(
    createTunedPropagator(scene, plan, knotsM, {}, rangesM),
    E.map(({ workspaceBytes: _, ...propagator }) => propagator),
  );
