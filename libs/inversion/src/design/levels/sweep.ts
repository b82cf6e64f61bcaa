// Many readings in decibels, linearised about each of several ducts: in standard air a layer has no effect.
import type { Matrix, Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { describeParameters } from '../../estimation/describe.js';
import { trialPoints } from '../../estimation/trials.js';
import { isVague, sigmaOf } from '../../estimation/verdict.js';
import type { ParameterEstimate } from '../../estimate.js';
import { badScenario, type Result } from '../../failure.js';
import { mastsOf } from '../../problem/masts.js';
import { priorCovariance } from '../../problem/prior.js';
import type { Problem } from '../../problem/problem.js';
import type { Scenario } from '../../scenario.js';
import { mean } from '../../support/sequences.js';
import { quantile } from '../../support/statistics.js';
import { designPrior, precisionOf, rmsOverHeight } from '../information.js';
import { LEVEL_DESIGN } from './settings.js';
import { changed, heightsToTry, isAlongPath, setupOf, type Setup } from './setup.js';
import { covarianceAt, radarFloorsOf, type Recording } from './sweep-errors.js';
import type { ErrorSpread, SweepDesign, SweepOptions, SweepScore } from './types.js';

const { sweep: SWEEP } = LEVEL_DESIGN;

interface TrialErrors {
  readonly sigma: Vector;
  readonly priorSigma: Vector;
  readonly parameters: readonly ParameterEstimate[];
}

function errorsOfTrials(problem: Problem, recording: Recording): Result<readonly TrialErrors[]> {
  const prior = designPrior(problem);
  const before = priorCovariance(prior);
  const errorsAt = (x: Vector, precision: Matrix): Result<TrialErrors> =>
    E.map((after: Matrix) => ({
      sigma: sigmaOf(problem, x, after),
      priorSigma: sigmaOf(problem, x, before),
      parameters: describeParameters(problem, x, after),
    }))(covarianceAt(problem, x, precision, recording));
  return E.flatMap(precisionOf(before), (precision) =>
    E.traverseArray((x: Vector) => errorsAt(x, precision))(trialPoints(problem, prior, SWEEP.trialDucts)),
  );
}

const spreadOf = (sigmas: Vector): ErrorSpread => ({
  median: quantile(sigmas, 0.5),
  worst: Math.max(...sigmas),
});

const scoreOf = (problem: Problem, trials: readonly TrialErrors[]): SweepScore => ({
  rmsSigma: spreadOf(trials.map(({ sigma }) => rmsOverHeight(problem.heightsM, sigma))),
  unseenShare: mean(
    trials.map((trial) => Number(isVague(problem, { ...trial, heightsM: problem.heightsM }))),
  ),
});

/** None unless one receiver runs along the path. */
function receiverHeightsOf(
  problem: Problem,
  recording: Recording,
  options: SweepOptions,
): Result<SweepDesign['receiverHeights']> {
  const { scenario } = problem;
  const isShip =
    recording.kind !== 'clutter' &&
    isAlongPath(scenario, recording.kind) &&
    mastsOf(scenario).rangesM.length === scenario.receivers.length;
  const scoreAt = (heightM: number): Result<SweepDesign['receiverHeights'][number]> =>
    pipe(
      changed(
        problem,
        { receivers: scenario.receivers.map(({ rangeM }) => ({ rangeM, heightM })) },
        `the receiver at ${heightM} m`,
      ),
      E.flatMap((moved) => errorsOfTrials(moved, recording)),
      E.map((trials) => ({ heightM, ...scoreOf(problem, trials) })),
    );
  return pipe(
    isShip ? heightsToTry(scenario, options, SWEEP.heights) : E.right([]),
    E.flatMap(E.traverseArray(scoreAt)),
    E.map((scores) => scores.toSorted((a, b) => a.rmsSigma.median - b.rmsSigma.median)),
  );
}

function recordingOf({ problem, basis }: Setup, clutterToNoiseDb: number): Result<Recording> {
  const recording = { kind: basis.readings, noiseDb: basis.noiseDb };
  if (recording.kind !== 'clutter') return E.right(recording);
  return clutterToNoiseDb >= 0 && clutterToNoiseDb <= SWEEP.mostClutterToNoiseDb
    ? E.map((radarFloorsDb: Vector) => ({ ...recording, radarFloorsDb }))(
        radarFloorsOf(problem, clutterToNoiseDb),
      )
    : badScenario(
        `The clutter stands ${clutterToNoiseDb} dB above the noise. Give from 0 to ${SWEEP.mostClutterToNoiseDb}.`,
      );
}

export function sweepDesignOf(setup: Setup, options: SweepOptions): Result<SweepDesign> {
  const [{ problem, basis }, { clutterToNoiseDb = SWEEP.clutterToNoiseDb }] = [setup, options];
  const { heightsM } = problem;
  return pipe(
    E.bindTo('recording')(recordingOf(setup, clutterToNoiseDb)),
    E.bind('receiverHeights', ({ recording }) => receiverHeightsOf(problem, recording, options)),
    E.bind('trials', ({ recording }) => errorsOfTrials(problem, recording)),
    E.map(({ trials, receiverHeights }) => {
      const across = (figure: (trial: TrialErrors) => number): ErrorSpread => spreadOf(trials.map(figure));
      return {
        design: 'sweep',
        ...basis,
        trialDucts: trials.length,
        ...(basis.readings === 'clutter' && { clutterToNoiseDb }),
        ...scoreOf(problem, trials),
        heightsM,
        sigma: heightsM.map((_, i) => across(({ sigma }) => sigma[i])),
        priorSigma: heightsM.map((_, i) =>
          Math.sqrt(mean(trials.map(({ priorSigma }) => priorSigma[i] ** 2))),
        ),
        parameters: trials[0].parameters.map(({ name }, i) => ({
          name,
          ...across(({ parameters }) => parameters[i].sigma as number),
        })),
        receiverHeights,
      };
    }),
  );
}

/** The error that one step of a ship's run, of clutter or of a link with many channels would leave. */
export const designSweep = (scenario: Scenario, options: SweepOptions = {}): Result<SweepDesign> =>
  E.flatMap(setupOf(scenario, options), (setup) => sweepDesignOf(setup, options));
