import {
  addScaled,
  addScaledMatrix,
  applyTransposed,
  diagonalMatrix,
  dot,
  gram,
  scale,
  scaleMatrix,
  zeros,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import type { Receiver } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { constVoid, pipe } from 'fp-ts/lib/function.js';
import { nodesFor } from '../blocks/air/families/choose.js';
import { heightWeights } from '../blocks/air/nodes.js';
import { startOf } from '../blocks/bounds.js';
import { trialPoints } from '../estimation/trials.js';
import { badScenario, unless, type Result } from '../failure.js';
import { priorCovariance } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import type { Bounds, Scenario } from '../scenario.js';
import { clamp, indices, total } from '../support/sequences.js';
import { exchange, type Situation } from './exchange.js';
import { assess, assessScenario, designProblem } from './expected-error.js';
import { designPrior, informationAt, precisionOf, type Information } from './information.js';
import { checkedSpan, ladderOver } from './span.js';
import type { ExpectedError, ProposalOptions, ReceiverProposal } from './types.js';

const MOST_RECEIVERS = 200;
const FEWEST_INTERVALS = 48;
const INTERVALS_A_RECEIVER = 3;
/** Of the source's relative gain, and of its phase in radians: nothing is known of them. */
const VAGUE_PRECISION = 1e-3;

function spanOf({ receivers }: Scenario, options: ProposalOptions): Result<Bounds> {
  const heightsM = receivers.map(({ heightM }) => heightM);
  const { minHeightM: min = Math.min(...heightsM), maxHeightM: max = Math.max(...heightsM) } = options;
  return receivers.length > MOST_RECEIVERS
    ? badScenario(`Heights can be proposed for at most ${MOST_RECEIVERS} receivers.`)
    : checkedSpan({ min, max });
}

/** A ladder of places on each mast, and each receiver's first place: the free one nearest to where it is. */
function laddersOf(receivers: readonly Receiver[], span: Bounds): { places: Receiver[]; first: number[] } {
  const places = [...new Set(receivers.map(({ rangeM }) => rangeM))].flatMap((rangeM) => {
    const count = receivers.filter((receiver) => receiver.rangeM === rangeM).length;
    const intervals = Math.max(FEWEST_INTERVALS, INTERVALS_A_RECEIVER * count);
    return ladderOver(span, intervals).map((heightM) => ({ rangeM, heightM }));
  });
  const first: number[] = [];
  for (const { rangeM, heightM } of receivers) {
    const distance = (i: number): number => Math.abs(places[i].heightM - heightM);
    first.push(
      freePlaces(places, rangeM, first).reduce((best, i) => (distance(i) < distance(best) ? i : best)),
    );
  }
  return { places, first };
}

const freePlaces = (places: readonly Receiver[], rangeM: number, taken: readonly number[]): number[] =>
  indices(places.length).filter((i) => places[i].rangeM === rangeM && !taken.includes(i));

/** The profile's mean variance and each sought unknown's, all as shares of what they are with no readings. */
function weightsOf({ heightsM, m, unknowns, profiles, tuning }: Problem, x: Vector, prior: Matrix): Matrix {
  const shares = heightWeights(heightsM);
  const rows = m.jacobian(x);
  const ofMean = applyTransposed(rows, shares);
  const ofProfile = gram(
    rows.map((row, i) => scale(addScaled(row, ofMean, tuning.design.offsetShare - 1), Math.sqrt(shares[i]))),
  );
  const profileVariance = total(ofProfile.map((row, i) => dot(row, prior[i])));
  const isSought = (i: number): boolean =>
    i >= profiles.parameters.length && !unknowns[i].isSurveyed && unknowns[i].max < Infinity;
  const ofSite = diagonalMatrix(unknowns.map((_, i) => (isSought(i) ? 1 / prior[i][i] : 0)));
  return addScaledMatrix(ofSite, ofProfile, profileVariance > 0 ? 1 / profileVariance : 0);
}

/** What the observations fit away depends on which receivers are chosen, so here it joins the unknowns. */
function situationOf(
  problem: Problem,
  { rows, receivers, fittedAway }: Information,
  precision: Matrix,
  weights: Matrix,
): Situation {
  const size = precision.length + fittedAway.length;
  const widened = (matrix: Matrix, added: number): Matrix =>
    indices(size).map((i) =>
      matrix[i] ? matrix[i].concat(zeros(fittedAway.length)) : zeros(size).fill(added, i, i + 1),
    );
  const whole = rows.map((row, k) => row.concat(fittedAway.map((column) => column[k])));
  return {
    precision: widened(precision, VAGUE_PRECISION),
    weights: widened(weights, 0),
    rows: problem.scenario.receivers.map((_, receiver) => whole.filter((_, k) => receivers[k] === receiver)),
  };
}

function situationsOf(
  problem: Problem,
  noisePowers: Vector,
  amplitudeOnly: boolean,
): Result<readonly Situation[]> {
  const prior = designPrior(problem);
  const covariance = priorCovariance(prior);
  const { trialDucts } = problem.tuning.design;
  const trials = trialPoints(problem, prior, 1 + trialDucts).slice(1);
  return E.flatMap(precisionOf(covariance), (precision) =>
    E.traverseArrayWithIndex((index, x: Vector) => {
      const weights = scaleMatrix(weightsOf(problem, x, covariance), index === 0 ? trialDucts : 1);
      return E.map((information: Information) => situationOf(problem, information, precision, weights))(
        informationAt(problem, x, () => noisePowers, amplitudeOnly),
      );
    })([startOf(problem.unknowns), ...trials]),
  );
}

/** Where the receivers already stand within the limits and do better than the search, they stay. */
function proposalOf(current: ExpectedError, found: ExpectedError, span: Bounds): ReceiverProposal {
  const isAllowed = current.receivers.every(({ heightM }) => clamp(heightM, span) === heightM);
  return { current, proposed: isAllowed && current.rmsSigma < found.rmsSigma ? current : found };
}

/** Moves each receiver up or down its own mast, to where the readings leave the least error. */
export function proposeReceivers(
  scenario: Scenario,
  options: ProposalOptions = {},
): Result<ReceiverProposal> {
  const { amplitudeOnly = false } = options;
  const { receiverGainDb, receiverPhaseDeg, ...onPath } = scenario.inversion?.unknowns ?? {};
  const isAllKnown = scenario.inversion?.family?.type === 'fixed' && !Object.values(onPath).some(Boolean);
  return pipe(
    E.bindTo('current')(assessScenario(scenario, options)),
    E.tap(() =>
      unless(
        [
          isAllKnown &&
            'Heights are proposed for the air, the antenna or the ground, and none of them is sought.',
        ],
        constVoid,
      ),
    ),
    E.bind('span', () => spanOf(scenario, options)),
    // The default nodes follow the highest receiver, and must not move with it.
    E.bind('nodesM', () => nodesFor(scenario)),
    E.flatMap(({ current, span, nodesM }) => {
      const inversion = { ...scenario.inversion, nodesM };
      // A receiver's own errors go with it wherever it stands, so they hardly bear on the choice.
      const uncertainty = {
        ...scenario.uncertainty,
        receiverHeightM: 0,
        receiverGainDb: 0,
        receiverPhaseDeg: 0,
      };
      const { places, first } = laddersOf(scenario.receivers, span);
      return pipe(
        designProblem({
          ...scenario,
          receivers: places,
          uncertainty,
          inversion: { ...inversion, unknowns: onPath },
        }),
        E.flatMap((problem) => situationsOf(problem, current.noisePowers, amplitudeOnly)),
        E.map((situations) =>
          exchange(situations, first, (holder, others) => freePlaces(places, places[holder].rangeM, others)),
        ),
        E.map((chosen) => chosen.toSorted((a, b) => a - b).map((place) => places[place])),
        E.flatMap((receivers) => designProblem({ ...scenario, receivers, inversion }, amplitudeOnly)),
        E.flatMap((problem) => assess(problem, () => current.noisePowers, amplitudeOnly)),
        E.map((proposed) => proposalOf(current.error, proposed.error, span)),
      );
    }),
  );
}
