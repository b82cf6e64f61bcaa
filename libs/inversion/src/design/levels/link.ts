// Which further height or frequency tells apart the ducts that a fixed link confuses.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { badScenario, unless, type Result } from '../../failure.js';
import { gridOf, type Grid } from '../../grid/grid.js';
import { tableNear } from '../../grid/table.js';
import { frequencyIndex } from '../../observations/readings.js';
import { priorCovariance } from '../../problem/prior.js';
import type { Problem } from '../../problem/problem.js';
import { meshWarnings } from '../../problem/warnings.js';
import type { Scenario } from '../../scenario.js';
import { TUNING } from '../../tuning.js';
import { worded } from '../../warnings.js';
import { designPrior } from '../information.js';
import { outcomeOf } from './link-score.js';
import { findingsOf, trialsOn, type Bench } from './link-trials.js';
import { LEVEL_DESIGN } from './settings.js';
import { changed, heightsToTry, setupOf, type Setup } from './setup.js';
import type { DesignBasis, LinkAddition, LinkDesign, LinkOptions, LinkScore } from './types.js';

const { link: LINK } = LEVEL_DESIGN;

const NO_LINK =
  `This is no fixed link, which has at most ${TUNING.grid.mostChannels} channels, a named duct and uniform air. ` +
  'Design it as a sweep.';

function frequenciesToTry({ frequenciesHz: own }: Problem, options: LinkOptions): Result<number[]> {
  const { frequenciesHz = LINK.frequencyRatios.map((ratio) => Number((ratio * own[0]).toPrecision(3))) } =
    options;
  const odd = frequenciesHz.find((hz) => !(Math.abs(Math.log(hz / own[0])) <= Math.log(LINK.widestRatio)));
  const all = [...own, ...frequenciesHz];
  return unless(
    [
      frequenciesHz.length > LINK.mostFrequencies &&
        `Give at most ${LINK.mostFrequencies} frequencies to try.`,
      odd !== undefined &&
        `A frequency to try is ${odd} Hz. Give each in Hz, such as 3e9, within a factor of ${LINK.widestRatio} of the source's.`,
    ],
    () => all.filter((hz, i) => i >= own.length && frequencyIndex(all, hz) === i),
  );
}

/** The link's own receivers and frequencies come first. One march serves all the heights. */
function benchOf({ problem, basis }: Setup, options: LinkOptions): Result<Bench> {
  const { scenario, tuning, frequenciesHz } = problem;
  const rangeM = Math.max(...scenario.receivers.map((receiver) => receiver.rangeM));
  const isFree = (heightM: number): boolean =>
    !scenario.receivers.some((each) => each.rangeM === rangeM && each.heightM === heightM);
  const unlimited = { ...tuning.grid, mostChannels: Infinity, mostSiteUnknowns: Infinity, cells: LINK.cells };
  return pipe(
    E.bindTo('heightsM')(heightsToTry(scenario, options, LINK.heights)),
    E.bind('addedHz', () => frequenciesToTry(problem, options)),
    E.flatMap(({ heightsM, addedHz }) =>
      changed(
        { ...problem, tuning: { ...tuning, grid: unlimited } },
        {
          receivers: [
            ...scenario.receivers,
            ...heightsM.filter(isFree).map((heightM) => ({ rangeM, heightM })),
          ],
          otherFrequenciesHz: [...frequenciesHz.slice(1), ...addedHz],
        },
        `the heights (${heightsM[0]} to ${heightsM.at(-1)} m) and frequencies (${addedHz.join(', ')} Hz) to try`,
      ),
    ),
    E.flatMap((widened) => {
      const [grid, expected] = [gridOf(widened) as Grid, designPrior(widened)];
      const prior = { mean: expected.mean, covariance: priorCovariance(expected) };
      const floorDb = (basis.readings === 'power' ? scenario.floorDbm : undefined) ?? -Infinity;
      return pipe(
        tableNear(grid, basis.readings, prior.mean),
        E.map((table) => ({ grid, table, prior, noiseDb: basis.noiseDb, floorDb })),
      );
    }),
  );
}

const isClear = ({ ambiguousShare }: LinkScore): boolean => ambiguousShare <= LINK.tolerableShare;

/** By the ambiguity, and among those that remove it by the error. */
const betterFirst = (a: LinkScore, b: LinkScore): number =>
  (isClear(a) && isClear(b) ? 0 : a.ambiguousShare - b.ambiguousShare) || a.rmsErrorM - b.rmsErrorM;

function designOn(bench: Bench, basis: DesignBasis): LinkDesign {
  const [{ grid, table }, trials] = [bench, trialsOn(bench)];
  const { scenario, frequenciesHz, unknowns } = grid.problem;
  const [ownReceivers, ownFrequencies] = [basis.receivers.length, basis.frequenciesHz.length];
  const adding = ({ receiver, frequencyHz }: Partial<LinkAddition>): LinkAddition => {
    const columns = table
      .filter((_, i) => i < ownFrequencies || frequenciesHz[i] === frequencyHz)
      .flatMap((row) => row.filter((_, i) => i < ownReceivers || scenario.receivers[i] === receiver));
    return {
      ...(receiver && { receiver }),
      ...(frequencyHz && { frequencyHz }),
      ...outcomeOf(grid, findingsOf(bench, trials, columns)),
    };
  };
  const ranked = (choices: readonly Partial<LinkAddition>[]): LinkAddition[] =>
    choices.map(adding).sort(betterFirst);

  const current = adding({});
  const addedHeights = ranked(scenario.receivers.slice(ownReceivers).map((receiver) => ({ receiver })));
  const addedFrequencies = ranked(
    frequenciesHz.slice(ownFrequencies).map((frequencyHz) => ({ frequencyHz })),
  );
  const addedPairs = ranked(
    addedHeights
      .slice(0, LINK.pairedHeights)
      .flatMap(({ receiver }) => addedFrequencies.map(({ frequencyHz }) => ({ receiver, frequencyHz }))),
  );
  // A receiver is less to add than a transmitter.
  const bests = [addedHeights, addedFrequencies, addedPairs].flatMap((list) => list.slice(0, 1));
  const least = bests.find(isClear);
  const ofAmbiguous = least ? 'removed' : 'remains';
  return {
    design: 'link',
    ...basis,
    ...worded(meshWarnings(grid.problem)),
    parameter: unknowns[0].name,
    tolerableShare: LINK.tolerableShare,
    current,
    addedHeights,
    addedFrequencies,
    addedPairs,
    verdict: isClear(current) ? 'unambiguous' : ofAmbiguous,
    ...(!isClear(current) && { proposed: least ?? bests.toSorted(betterFirst)[0] }),
  };
}

export const linkDesignOf = (setup: Setup, options: LinkOptions): Result<LinkDesign> =>
  gridOf(setup.problem)
    ? E.map((bench: Bench) => designOn(bench, setup.basis))(benchOf(setup, options))
    : badScenario(NO_LINK);

/** How often one step of a fixed link is ambiguous and how far it misses, as it is and with each addition. */
export const designLink = (scenario: Scenario, options: LinkOptions = {}): Result<LinkDesign> =>
  scenario.receiversMove
    ? badScenario(NO_LINK)
    : E.flatMap(setupOf(scenario, options), (setup) => linkDesignOf(setup, options));
