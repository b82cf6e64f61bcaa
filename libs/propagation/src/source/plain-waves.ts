import type { Complex } from 'ductwave/algebra';
import { complexAt, partsOf } from '../compiled/layout.js';

const LARGEST_KEPT = 1 << 19;
const turnsBySize = new Map<number, Float64Array>();

/** exp(iπn/size) for n up to the size, real and imaginary parts in turn. */
function turnsOf(size: number): Float64Array {
  const turns =
    turnsBySize.get(size) ??
    Float64Array.from({ length: 2 * size }, (_, i) =>
      (i % 2 ? Math.sin : Math.cos)((Math.PI * (i >> 1)) / size),
    );
  if (size <= LARGEST_KEPT) turnsBySize.set(size, turns);
  return turns;
}

/** Σ xₙ exp(2πi·jn/N) for each j, with real and imaginary parts in turn. It overwrites its argument. */
function transform(parts: Float64Array): Float64Array {
  const size = parts.length / 2;
  const [half, turns] = [size / 2, turnsOf(size)];
  let [from, to]: Float64Array[] = [parts, new Float64Array(2 * size)];
  for (let stride = half; stride >= 1; stride /= 2) {
    for (let block = 0; block < half; block += stride) {
      const cos = turns[4 * block];
      const sin = turns[4 * block + 1];
      for (let i = 2 * block; i < 2 * (block + stride); i += 2) {
        const even = i + 2 * block;
        const odd = even + 2 * stride;
        const re = from[odd] * cos - from[odd + 1] * sin;
        const im = from[odd] * sin + from[odd + 1] * cos;
        to[i] = from[even] + re;
        to[i + 1] = from[even + 1] + im;
        to[i + size] = from[even] - re;
        to[i + size + 1] = from[even + 1] - im;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

/** Σ uⱼ exp(−iπ(2n + 1)j/N) by n, where N − 1 − n is the opposite wave. It overwrites its argument. */
export function splitPlainWaves(parts: Float64Array): (n: number) => Complex {
  const [size, turns] = [parts.length / 2, turnsOf(parts.length / 2)];
  for (let at = 0; at < parts.length; at += 2) {
    const re = parts[at];
    parts[at] = re * turns[at] + parts[at + 1] * turns[at + 1];
    parts[at + 1] = parts[at + 1] * turns[at] - re * turns[at + 1];
  }
  const waves = transform(parts);
  return (n) => complexAt(waves, 2 * ((size - n) % size));
}

/** `sumWaves` for plain numbers, on typed arrays. A site whose antenna or water moves needs it at every solve. */
export function sumPlainWaves(amplitudes: readonly Complex[], count: number): Complex[] {
  const size = amplitudes.length;
  const [from, turns] = [transform(partsOf(amplitudes)), turnsOf(size)];
  const sums: Complex[] = [];
  for (let at = 0; at < 2 * Math.min(count, size); at += 2) {
    sums.push({
      re: from[at] * turns[at] - from[at + 1] * turns[at + 1],
      im: from[at] * turns[at + 1] + from[at + 1] * turns[at],
    });
  }
  return sums;
}
