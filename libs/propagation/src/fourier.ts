import type { Complex, ComplexScalar } from 'ductwave/algebra';

export const nextPowerOfTwo = (n: number): number => 2 ** Math.ceil(Math.log2(n));

/** Σ xₙ exp(sign·2πi·jn/N) for each j, over any number type. N is a power of two. */
export function fourier<A>(C: ComplexScalar<A>, x: readonly Complex<A>[], sign: 1 | -1): Complex<A>[] {
  const half = x.length / 2;
  const turns = Array.from({ length: half }, (_, i) => C.cis((sign * Math.PI * i) / half));
  let from = [...x];
  let to = [...x];
  // Stockham's ordering: each pass merges interleaved transforms, and the last leaves them in order.
  for (let stride = half; stride >= 1; stride /= 2) {
    for (let i = 0; i < half; i++) {
      const block = i - (i % stride);
      const odd = C.mul(from[i + block + stride], turns[block]);
      to[i] = C.add(from[i + block], odd);
      to[i + half] = C.sub(from[i + block], odd);
    }
    [from, to] = [to, from];
  }
  return from;
}
