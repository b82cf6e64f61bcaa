import benny from 'benny';
import { median } from './clock.js';
import type { Settings } from './results.js';

const ROUNDS = 3;

/** The median seconds of each case. Cases take turns over several rounds, so a drift in speed hits all alike. */
export async function secondsOf<Name extends string>(
  cases: Readonly<Record<Name, () => unknown>>,
  { quick }: Settings,
): Promise<Record<Name, number>> {
  const names = Object.keys(cases) as Name[];
  const options = quick
    ? { minSamples: 1, minTime: 0.001, maxTime: 0.001 }
    : { minSamples: 1, minTime: 0.02, maxTime: 0.2 };
  const samples = names.map((): number[] => []);
  for (let round = 0; round < (quick ? 1 : ROUNDS); round++) {
    const { results } = await benny.suite(
      'round',
      ...names.map((name) => benny.add(name, () => void cases[name](), options)),
    );
    results.forEach(({ details }, i) => samples[i].push(...details.sampleResults));
  }
  return Object.fromEntries(names.map((name, i) => [name, median(samples[i])])) as Record<Name, number>;
}
