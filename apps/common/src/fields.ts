import type { Air } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import type { Scene, Simulation } from 'ductwave/propagation';
import { type Rigour, sceneAt } from '#internal/propagation';
import { unwrap } from './errors.js';
import { atFrequency, type SolveAll } from './solves.js';

/** What the receivers hear at one frequency. */
export interface Field extends Simulation {
  readonly scene: Scene;
}

/** For each time, the field at each of the scenario's frequencies, in the receivers' sign convention. */
export async function* fieldsThrough<Time extends Air>(
  solveAll: SolveAll,
  scenario: Scenario,
  times: readonly Time[],
  placeOf: (time: Time) => string,
  rigour: Rigour = {},
): AsyncGenerator<[Time, Field[]]> {
  const frequenciesHz = [scenario.source.frequencyHz, ...(scenario.otherFrequenciesHz ?? [])];
  const jobs = times.flatMap(({ profile, surfaceWeather, waves }) =>
    frequenciesHz.map((frequencyHz) => ({ frequencyHz, profile, surfaceWeather, waves })),
  );
  const isConjugate = scenario.iqConvention === 'engineering';
  let [done, fields] = [0, [] as Field[]];
  for await (const outcome of solveAll({ scene: scenario, rigour }, jobs)) {
    const [job, time] = [jobs[done], times[Math.floor(done++ / frequenciesHz.length)]];
    const solved = unwrap(outcome, placeOf(time));
    fields.push({
      ...solved,
      scene: sceneAt(atFrequency(scenario, job.frequencyHz), job.profile, job),
      samples: isConjugate ? solved.samples.map((sample) => ({ ...sample, im: -sample.im })) : solved.samples,
    });
    if (fields.length < frequenciesHz.length) continue;
    yield [time, fields];
    fields = [];
  }
}
