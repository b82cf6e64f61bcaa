import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

export interface Random {
  readonly uniform: (min: number, max: number) => number;
  /** Zero mean and unit variance. */
  readonly normal: () => number;
}

/** Mersenne's seeding keeps the streams of neighbouring seeds unrelated from their first draw. */
export function seededRandom(seed: number): Random {
  const generator = mersenne(seed);
  const uniform = (min: number, max: number): number => min + (max - min) * uniformFloat64(generator);
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform(0, 1))) * Math.cos(uniform(0, 2 * Math.PI)),
  };
}
