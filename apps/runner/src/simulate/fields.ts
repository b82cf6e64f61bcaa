import type { Profile } from 'ductwave/atmosphere';
import type { Scenario } from 'ductwave/inversion';
import { simulator, type Scene, type Simulation, type Source } from 'ductwave/propagation';
import { unwrap } from '../io/errors.js';

/** What the receivers hear at one frequency. */
export interface Field extends Simulation {
  readonly source: Source;
  readonly scene: Scene;
}

/** Solves a scenario at each of its frequencies, for one profile after another, in the receivers' sign convention. */
export function fieldSolver(scenario: Scenario): (profile: Profile, place: string) => Field[] {
  const solvers = [scenario.source.frequencyHz, ...(scenario.otherFrequenciesHz ?? [])].map((frequencyHz) => {
    const source = { ...scenario.source, frequencyHz };
    return { source, solve: simulator({ ...scenario, source }) };
  });
  const isConjugate = scenario.iqConvention === 'engineering';
  return (profile, place) =>
    solvers.map(({ source, solve }) => {
      const solved = unwrap(solve(profile), place);
      const samples = isConjugate
        ? solved.samples.map((sample) => ({ ...sample, im: -sample.im }))
        : solved.samples;
      return { source, scene: { ...scenario, source, profile }, ...solved, samples };
    });
}
