import { addScaledMatrix, diagonalMatrix, dot, gram, scale, scaleMatrix } from '#internal/optimize';
import type { Receiver } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { constVoid, pipe } from 'fp-ts/lib/function.js';
import { startOf } from '../model/bounds.js';
import { unless } from '../model/failure.js';
import { nodesFor } from '../model/families/choose.js';
import { createModel, type Matrix, type Model, type Result, type Vector } from '../model/index.js';
import { clamp, evenlySpaced, indices, total } from '../model/sequences.js';
import type { Bounds, Scenario } from '../scenario.js';
import { exchange, type Situation } from './exchange.js';
import { assess, assessScenario, covarianceOf, DESIGN_MESH, heightWeights } from './expected-error.js';
import { priorPrecision, rowsOfReceivers, sizeOf, widened } from './information.js';
import type { ExpectedError, ProposalOptions, ReceiverProposal } from './types.js';

const MOST_RECEIVERS = 200;
const SHORTEST_SPAN_M = 1e-3;
const FEWEST_INTERVALS = 48;
const INTERVALS_A_RECEIVER = 3;
/** Lobes and nulls move with the air, so these many trial ducts together count as much as the scenario's own. */
const TRIAL_DUCTS = 6;

function spanOf({ receivers }: Scenario, options: ProposalOptions): Result<Bounds> {
  const heightsM = receivers.map(({ heightM }) => heightM);
  const { minHeightM: min = Math.min(...heightsM), maxHeightM: max = Math.max(...heightsM) } = options;
  return unless(
    [
      receivers.length > MOST_RECEIVERS && `Heights can be proposed for at most ${MOST_RECEIVERS} receivers.`,
      !(min >= 0 && max - min >= SHORTEST_SPAN_M && max < Infinity) &&
        `Receivers may stand from ${min} to ${max} m. Give a lowest height of 0 or more, and a highest above it.`,
    ],
    () => ({ min, max }),
  );
}

/** A ladder of places on each mast, and each receiver's first place: the free one nearest to where it is. */
function laddersOf(receivers: readonly Receiver[], span: Bounds): { places: Receiver[]; first: number[] } {
  const places = [...new Set(receivers.map(({ rangeM }) => rangeM))].flatMap((rangeM) => {
    const count = receivers.filter((receiver) => receiver.rangeM === rangeM).length;
    const heightsM = evenlySpaced(
      span.min,
      span.max,
      Math.max(FEWEST_INTERVALS, INTERVALS_A_RECEIVER * count),
    );
    const decimals = Math.max(0, Math.ceil(1 - Math.log10(heightsM[1] - heightsM[0])));
    return heightsM.map((heightM) => ({ rangeM, heightM: clamp(Number(heightM.toFixed(decimals)), span) }));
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

/** The profile's mean variance and each other unknown's, all as shares of what they are with no readings. */
function weightsOf(model: Model, x: Vector, prior: Matrix): Matrix {
  const shares = heightWeights(model.heightsM);
  const ofProfile = gram(
    widened(model, model.mJacobian(x)).map((row, i) => scale(row, Math.sqrt(shares[i]))),
  );
  const profileVariance = total(ofProfile.map((row, i) => dot(row, prior[i])));
  const isSite = (i: number): boolean => i >= model.profileUnknowns && i < model.unknowns.length;
  const ofSite = diagonalMatrix(indices(sizeOf(model)).map((i) => (isSite(i) ? 1 / prior[i][i] : 0)));
  return addScaledMatrix(ofSite, ofProfile, profileVariance > 0 ? 1 / profileVariance : 0);
}

function situationsOf(
  model: Model,
  noisePowers: Vector,
  amplitudeOnly: boolean,
): Result<readonly Situation[]> {
  const trials = model.startingPoints(1 + TRIAL_DUCTS).slice(1);
  return E.traverseArrayWithIndex((index, x: Vector) => {
    const precision = priorPrecision(model, x);
    return pipe(
      E.bindTo('linearized')(model.linearize(x)),
      E.bind('prior', () => covarianceOf(precision, [])),
      E.map(({ linearized, prior }) => ({
        precision,
        weights: scaleMatrix(weightsOf(model, x, prior), index === 0 ? TRIAL_DUCTS : 1),
        rows: rowsOfReceivers(model, linearized, noisePowers, amplitudeOnly),
      })),
    );
  })([startOf(model.unknowns), ...trials]);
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
      const { places, first } = laddersOf(scenario.receivers, span);
      return pipe(
        createModel(
          { ...scenario, receivers: places, inversion: { ...inversion, unknowns: onPath } },
          DESIGN_MESH,
        ),
        E.flatMap((model) => situationsOf(model, current.noisePowers, amplitudeOnly)),
        E.map((situations) =>
          exchange(situations, first, (holder, others) => freePlaces(places, places[holder].rangeM, others)),
        ),
        E.map((chosen) => chosen.toSorted((a, b) => a - b).map((place) => places[place])),
        E.flatMap((receivers) => createModel({ ...scenario, receivers, inversion }, DESIGN_MESH)),
        E.flatMap((model) => assess(model, () => current.noisePowers, amplitudeOnly)),
        E.map((proposed) => proposalOf(current.error, proposed.error, span)),
      );
    }),
  );
}
