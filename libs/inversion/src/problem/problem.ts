// A scenario as one problem: blocks of unknowns, a map from them to what can be observed, and the observations.
import { diagonalMatrix, type Box, type Matrix, type Vector } from '#internal/optimize';
import { real, type Scalar } from 'ductwave/algebra';
import type { Mode } from 'ductwave/autodiff';
import type { Mesh } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { stationsOf } from '../blocks/air/along-path.js';
import { profilesOf, type Profiles } from '../blocks/air/profiles.js';
import type { Block, Setting, Unknown } from '../blocks/block.js';
import { boxOf, startOf } from '../blocks/bounds.js';
import { blocksOf } from '../blocks/index.js';
import type { AirAtRange } from '../estimate.js';
import { unless, type Result } from '../failure.js';
import { compileFormula, formulaMap, type CompiledFormula } from '../maps/formula.js';
import { compose, identityMap, rememberingLast, stack, type DifferentiableMap } from '../maps/map.js';
import { marchMap } from '../maps/march.js';
import { receiversMap } from '../maps/receivers.js';
import type { Outputs } from '../observations/observation.js';
import type { Scenario } from '../scenario.js';
import { once, perOwner } from '../support/cache.js';
import { TUNING } from '../tuning.js';
import { coarsePath, type Coarseness } from './coarse-paths.js';
import { flatten, layoutOf, mapInputs, scenarioInputs, type Inputs } from './inputs.js';
import { RECEIVERS_ONLY } from './instruments.js';
import { frequenciesOf } from './masts.js';
import { pathOf, type Path } from './paths.js';
import { checkScenario } from './validate.js';

/** A block, and where its values stand among all the unknowns. */
export interface PlacedBlock extends Block {
  readonly first: number;
  readonly end: number;
}

export interface Problem extends Outputs {
  readonly blocks: readonly PlacedBlock[];
  /** The blocks' parameters in turn. */
  readonly unknowns: readonly Unknown[];
  readonly box: Box;
  /** A unit step in each unknown. */
  readonly directions: Matrix;
  readonly profiles: Profiles;
  /** From the unknowns to M at `heightsM`, as it is reported. */
  readonly m: CompiledFormula;
  /** Where the air changes along the path: the ranges at which M is worked out. */
  readonly stationsM?: Vector;
  /** M there, as it is reported. */
  readonly alongPath: (x: Vector) => AirAtRange[] | undefined;
  /** From the unknowns to the outputs: the inputs that they vary, then what each receiver hears. */
  readonly model: DifferentiableMap;
  /** The same on a cheaper mesh, for Jacobians and for the early stages of a search. */
  readonly roughModel: () => DifferentiableMap;
  /** Cheaper still, and good only for ranking trials. */
  readonly trialModel: () => DifferentiableMap;
  /** The same on any paths, and with the marches differentiated in the given mode. */
  readonly modelOn: (paths: readonly Path[], mode?: Mode) => DifferentiableMap;
}

export interface ProblemOptions extends Partial<Omit<Setting, 'scenario'>> {
  /** Of the mesh, where the scenario gives none. */
  readonly tolerance: number;
  /** The scenario's, where they are at hand already. */
  readonly profiles?: Profiles;
}

const MOST_UNKNOWNS = 2000;
/** Of the field u. It is some 250 dB under free space, where only rounding is left. */
const INAUDIBLE = 1e-14;

export const valuesOf = <A>({ first, end }: PlacedBlock, x: readonly A[]): A[] => x.slice(first, end);

export const covarianceOf = (block: PlacedBlock, covariance: Matrix): Matrix =>
  valuesOf(block, covariance).map((row) => valuesOf(block, row));

function placed(blocks: readonly Block[]): Result<PlacedBlock[]> {
  let end = 0;
  const all = blocks.map((block) => ({ ...block, first: end, end: (end += block.parameters.length) }));
  return unless(
    [
      end === 0 && 'Nothing is sought: the profile is fixed. List something under inversion.unknowns.',
      end > MOST_UNKNOWNS && `There are ${end} unknowns. Seek at most ${MOST_UNKNOWNS}.`,
    ],
    () => all,
  );
}

const inputsOfScenario = perOwner(scenarioInputs);

/** The inputs that the blocks vary, each block working on what those before it left. */
function variedInputs<A>(
  S: Scalar<A>,
  scenario: Scenario,
  blocks: readonly PlacedBlock[],
  x: readonly A[],
): Partial<Inputs<A>> {
  const own = inputsOfScenario(scenario);
  // Doubles need no lifting, and a sweep has hundreds of them.
  const stated = (S as unknown) === real ? (own as Inputs<A>) : mapInputs(own, S.of);
  return blocks.reduce<Partial<Inputs<A>>>(
    (varied, block) => ({ ...varied, ...block.formula(S, valuesOf(block, x), { ...stated, ...varied }) }),
    {},
  );
}

function pathsAt(
  setting: Setting,
  blocks: readonly Block[],
  knotsM: Vector,
  tolerance: number,
): Result<readonly Path[]> {
  const { scenario, instruments } = setting;
  const layering = { knotsM, stationsM: stationsOf(setting), inLevels: instruments.levels !== undefined };
  const extremes = blocks.flatMap(({ formula, extremes = [] }) =>
    extremes.map((values) => formula(real, values, scenarioInputs(scenario))),
  );
  return E.traverseArray((frequencyHz: number) =>
    pathOf({ ...scenario, tolerance, source: { ...scenario.source, frequencyHz } }, layering, extremes),
  )(frequenciesOf(scenario));
}

function problemOf(
  setting: Setting,
  tolerance: number,
  profiles: Profiles,
  blocks: readonly PlacedBlock[],
  paths: readonly Path[],
): Problem {
  const { scenario, tuning } = setting;
  const unknowns = blocks.flatMap(({ parameters }) => parameters);
  const inputsAt = <A>(S: Scalar<A>, x: readonly A[]): Partial<Inputs<A>> =>
    variedInputs(S, scenario, blocks, x);
  const layout = layoutOf(inputsAt(real, startOf(unknowns)));
  const firstHeard = flatten(layout).length;
  // Only the evaporation duct's formula is dear enough to compile beside a long march.
  const sizes = {
    inputs: unknowns.length,
    isInterpreted: profiles.isInterpreted && profiles.type !== 'evaporation',
  };
  const atSource = blocks.filter(({ isInterpreted }) => !isInterpreted);
  const toInputs = formulaMap(
    compileFormula((S, x) => flatten(inputsAt(S, x)), {
      ...sizes,
      ...(atSource.length < blocks.length && { isInterpreted: true, isValueCompiled: true }),
    }),
  );
  const stationsM = stationsOf(setting);
  const toHeard = receiversMap(
    paths.map(({ scene }) => scene),
    layout,
  );
  const modelOn: Problem['modelOn'] = (on, mode) =>
    rememberingLast(
      compose(toInputs, stack(identityMap, ...on.map((path) => marchMap(path, layout, mode))), toHeard),
    );
  const model = modelOn(paths);
  const isMeshFree = !scenario.mesh && !blocks.some(({ isFaint }) => isFaint);
  const coarseModel = (coarseness: Coarseness): DifferentiableMap =>
    modelOn(paths.map((path) => coarsePath(path, { knotsM: profiles.knotsM, stationsM }, coarseness)));
  const canBeCoarse = isMeshFree && setting.instruments.levels && !scenario.terrain;
  const roughModel = once(() => {
    if (canBeCoarse) return coarseModel(tuning.levels.coarseness.rough);
    if (!isMeshFree || tolerance >= tuning.mesh.roughTolerance) return model;
    return pipe(
      pathsAt(setting, blocks, profiles.knotsM, tuning.mesh.roughTolerance),
      E.match(() => model, modelOn),
    );
  });
  return {
    ...setting,
    tolerance,
    blocks,
    unknowns,
    box: boxOf(unknowns),
    directions: diagonalMatrix(unknowns.map(() => 1)),
    profiles,
    layout,
    heightsM: profiles.knotsM,
    frequenciesHz: frequenciesOf(scenario),
    heardAt: (frequency, receiver) => {
      const place = firstHeard + 2 * (frequency * scenario.receivers.length + receiver);
      return [place, place + 1];
    },
    m: compileFormula((S, x) => {
      const { m = [], mOffset } = variedInputs(S, scenario, atSource, x);
      return mOffset ? m.map((value) => S.add(value, mOffset[0])) : m;
    }, sizes),
    stationsM,
    alongPath: (x) => {
      if (!stationsM) return undefined;
      const { m = [], mFurther = [], mOffset: [offset] = [0] } = inputsAt(real, x);
      const all = m.concat(mFurther).map((value) => value + offset);
      return stationsM.map((rangeM, i) => ({ rangeM, m: all.slice(i * m.length, (i + 1) * m.length) }));
    },
    paths,
    model,
    modelOn,
    roughModel,
    trialModel: canBeCoarse ? once(() => coarseModel(tuning.levels.coarseness.trial)) : roughModel,
  };
}

const checkAudible = ({ model, unknowns, heardAt }: Problem): Result<void> =>
  E.flatMap(model.value(startOf(unknowns)), (outputs) =>
    unless(
      [
        outputs.slice(heardAt(0, 0)[0]).every((part) => Math.abs(part) < INAUDIBLE) &&
          'The receivers hear nothing of the source. Raise them off the ground, or aim the beam at them.',
      ],
      () => undefined,
    ),
  );

/** Plans a mesh for each frequency, on which the scenario can then be solved for any value of its unknowns. */
export function createProblem(scenario: Scenario, options: ProblemOptions): Result<Problem> {
  const { instruments = RECEIVERS_ONLY, tuning = TUNING, draws } = options;
  const setting = { scenario, instruments, tuning, draws };
  const tolerance = scenario.tolerance ?? options.tolerance;
  return pipe(
    checkScenario(scenario),
    E.flatMap(() =>
      options.profiles ? E.right(options.profiles) : profilesOf(scenario, instruments.levels !== undefined),
    ),
    E.bindTo('profiles'),
    E.bind('blocks', ({ profiles }) => E.flatMap(blocksOf(setting, profiles), placed)),
    E.bind('paths', ({ profiles, blocks }) => pathsAt(setting, blocks, profiles.knotsM, tolerance)),
    E.map(({ profiles, blocks, paths }) => problemOf(setting, tolerance, profiles, blocks, paths)),
    E.tap(checkAudible),
  );
}

/** At the source's frequency. */
export function meshOf({ paths }: Problem): Mesh {
  const { dxM, dzM, topM, pade } = paths[0].plan;
  return { dxM, dzM, topM, pade };
}
