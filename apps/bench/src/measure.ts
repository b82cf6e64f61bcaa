import benny from 'benny';
import type { Settings } from './results.js';

const ROUNDS = 5;

/** Other work on the host only ever adds time, so the quick samples are the steady ones. */
const lowestDecile = (samples: readonly number[]): number =>
  samples.toSorted((a, b) => a - b)[Math.floor(samples.length / 10)];

/** The seconds of each case. Cases take turns over several rounds, so a drift in speed hits all alike. */
export async function secondsOf<Name extends string>(
  cases: Readonly<Record<Name, () => unknown>>,
  { quick }: Settings,
): Promise<Record<Name, number>> {
  const names = Object.keys(cases) as Name[];
  const options = quick
    ? { minSamples: 1, minTime: 0.001, maxTime: 0.001 }
    : { minSamples: 1, minTime: 0.005, maxTime: 0.1 };
  const samples = names.map((): number[] => []);
  for (let round = 0; round < (quick ? 1 : ROUNDS); round++) {
    const { results } = await benny.suite(
      'round',
      ...names.map((name) => benny.add(name, () => void cases[name](), options)),
    );
    results.forEach(({ details }, i) => samples[i].push(...details.sampleResults));
  }
  return Object.fromEntries(names.map((name, i) => [name, lowestDecile(samples[i])])) as Record<Name, number>;
}
