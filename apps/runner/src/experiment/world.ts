// What is true in one trial, and what the method is told of it.
import {
  heldAt,
  namedDuctOf,
  nodesFor,
  randomAir,
  randomSite,
  soughtScenario,
  sounded,
  type TrueAir,
  type TrueSite,
} from '#internal/inversion';
import { mAt } from 'ductwave/atmosphere';
import type { Scenario } from 'ductwave/inversion';
import type { Receiver, Scene } from 'ductwave/propagation';
import type { TimedProfile } from 'ductwave/report';
import { unwrap } from '../../../common/src/errors.js';
import { seedOf } from './draws.js';
import type { Study, Trial } from './study.js';

export interface World {
  /** What the method is told. */
  readonly scenario: Scenario;
  /** Where the scenario's receivers move. */
  readonly positions?: readonly Receiver[];
  readonly history: readonly (TimedProfile & TrueAir)[];
  /** One for each time step. */
  readonly sites: readonly TrueSite[];
}

function airOf(study: Study, scenario: Scenario, seed: number): Pick<World, 'scenario' | 'history'> {
  const { history, readings, randomSteps, strongestDeficit, weatherHeightsM } = study;
  const isAbsolute = weatherHeightsM !== undefined;
  if (!randomSteps && (!readings || isAbsolute)) return { scenario, history };
  const sought = unwrap(soughtScenario(scenario, readings));
  const topM = Math.max(...unwrap(nodesFor(sought)));
  if (!randomSteps) {
    const mAtTop = mAt(scenario.profile, topM);
    return {
      scenario,
      history: history.map(({ time, profile }) => ({ time, profile: heldAt(profile, topM, mAtTop) })),
    };
  }
  const duct = readings && namedDuctOf(sought);
  const airs = unwrap(
    randomAir(sought, randomSteps, seedOf(seed, 'air'), { strongestDeficit, isAbsolute, duct }),
  );
  // A named duct is sought from the readings alone.
  const profile = duct
    ? scenario.profile
    : sounded(airs[0].profile, topM, scenario.uncertainty?.profile ?? 0, seedOf(seed, 'sounding'));
  return { scenario: { ...scenario, profile }, history: airs.map((air, time) => ({ time, ...air })) };
}

/** The same seed meets the same air and the same errors of the site in every case. */
export function worldOf(study: Study, { caseIndex, seed }: Trial): World {
  const { scenario, positions } = study.cases[caseIndex];
  const air = airOf(study, scenario, seed);
  const placed = { ...scenario, receivers: positions ?? scenario.receivers };
  return { ...air, positions, sites: randomSite(placed, air.history.length, seedOf(seed, 'site')) };
}

/** The path as it truly is at one step. */
export function sceneAt({ history, sites }: World, step: number, frequencyHz: number): Scene {
  const [{ scene }, { profile, profilesAlongPath }] = [sites[step], history[step]];
  return {
    ...scene,
    source: { ...scene.source, frequencyHz },
    profile,
    ...(profilesAlongPath && { profilesAlongPath, mixing: 'linear' }),
  };
}
