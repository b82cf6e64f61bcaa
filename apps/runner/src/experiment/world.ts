// What is true in one trial, and what the method is told of it.
import { nodesFor, randomHistory, randomSite, sounded, type TrueSite } from '#internal/inversion';
import type { Scenario } from 'ductwave/inversion';
import type { TimedProfile } from 'ductwave/report';
import { unwrap } from '../io/errors.js';
import { drawsOf } from './readings.js';
import type { Study, Trial } from './study.js';

export interface World {
  /** What the method is told. */
  readonly scenario: Scenario;
  readonly history: readonly TimedProfile[];
  /** One for each time step. */
  readonly sites: readonly TrueSite[];
}

/** The same seed meets the same air and the same errors of the site in every case. */
export function worldOf(study: Study, { caseIndex, seed }: Trial): World {
  const { scenario } = study.cases[caseIndex];
  const seedOf = (purpose: string): number => drawsOf(seed, purpose).readInt32LE(0);
  const sites = randomSite(scenario, stepsOf(study), seedOf('site'));
  if (!study.randomSteps) return { scenario, history: study.history, sites };
  const topM = Math.max(...unwrap(nodesFor(scenario)));
  const profiles = randomHistory(topM, study.randomSteps, seedOf('air'), {
    strongestDeficit: study.strongestDeficit,
    isAbsolute: study.weatherHeightsM !== undefined,
  });
  const profile = sounded(profiles[0], topM, scenario.uncertainty?.profile ?? 0, seedOf('sounding'));
  return {
    scenario: { ...scenario, profile },
    history: profiles.map((profile, time) => ({ time, profile })),
    sites,
  };
}

const stepsOf = ({ history, randomSteps }: Study): number => randomSteps ?? history.length;
