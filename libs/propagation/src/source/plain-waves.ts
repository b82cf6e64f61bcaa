import type { Complex } from 'ductwave/algebra';
import { complexAt } from '../compiled/layout.js';
import type { Waves } from './standing-waves.js';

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

/** Two buffers that every transform shares: allocating long ones would cost as much as using them. */
let scratch = new Float64Array();

function buffersOf(size: number): [Float64Array, Float64Array] {
  const both = scratch.length >= 4 * size ? scratch : new Float64Array(4 * size);
  if (size <= LARGEST_KEPT) scratch = both;
  return [both.subarray(0, 2 * size), both.subarray(2 * size, 4 * size)];
}

/** Σ xₙ exp(2πi·jn/N) for each j, with real and imaginary parts in turn. The result is one of the two buffers. */
function transform([from, to]: Float64Array[]): Float64Array {
  const [half, turns] = [from.length / 4, turnsOf(from.length / 2)];
  for (let stride = half; stride >= 1; stride /= 2) {
    merge(from, to, turns, stride | 0);
    [from, to] = [to, from];
  }
  return from;
}

/** One pass of Stockham's ordering. */
function merge(from: Float64Array, to: Float64Array, turns: Float64Array, stride: number): void {
  const size = from.length >> 1;
  for (let block = 0; block < size >> 1; block += stride) {
    const cos = turns[4 * block];
    const sin = turns[4 * block + 1];
    for (let i = 2 * block; i < 2 * (block + stride); i += 2) {
      const even = i + 2 * block;
      const odd = even + 2 * stride;
      const re = from[odd] * cos - from[odd + 1] * sin;
      const im = from[odd] * sin + from[odd + 1] * cos;
      const evenRe = from[even];
      const evenIm = from[even + 1];
      to[i] = evenRe + re;
      to[i + 1] = evenIm + im;
      to[i + size] = evenRe - re;
      to[i + size + 1] = evenIm - im;
    }
  }
}

/** Σ uⱼ exp(−iπ(2n + 1)j/size), for the waves n under `count` and their opposites, as pairs. */
export function splitPlainWaves(
  parts: Float64Array,
  size: number,
  count: number,
): (n: number) => [Complex, Complex] {
  const [buffers, turns] = [buffersOf(size), turnsOf(size)];
  const turned = buffers[0].fill(0, parts.length);
  for (let at = 0; at < parts.length; at += 2) {
    turned[at] = parts[at] * turns[at] + parts[at + 1] * turns[at + 1];
    turned[at + 1] = parts[at + 1] * turns[at] - parts[at] * turns[at + 1];
  }
  const waves = transform(buffers);
  const [low, high] = [waves.slice(0, 2 * count + 2), waves.slice(2 * (size - count))];
  return (n) => [n === 0 ? complexAt(low, 0) : complexAt(high, 2 * (count - n)), complexAt(low, 2 * n + 2)];
}

/** `sumWaves` for plain numbers, with real and imaginary parts in turn. */
export function sumWavesInParts({ amplitudes, size }: Waves<number>, count: number): Float64Array {
  const [buffers, turns] = [buffersOf(size), turnsOf(size)];
  const terms = buffers[0].fill(0);
  amplitudes.forEach(([rising, falling], n) => {
    terms[2 * n] = rising.re;
    terms[2 * n + 1] = rising.im;
    terms[2 * (size - 1 - n)] = falling.re;
    terms[2 * (size - 1 - n) + 1] = falling.im;
  });
  const [waves, sums] = [transform(buffers), new Float64Array(2 * count)];
  for (let at = 0; at < sums.length; at += 2) {
    sums[at] = waves[at] * turns[at] - waves[at + 1] * turns[at + 1];
    sums[at + 1] = waves[at] * turns[at + 1] + waves[at + 1] * turns[at];
  }
  return sums;
}

/** A site whose antenna or water moves needs this at every solve. */
export function sumPlainWaves(waves: Waves<number>, count: number): Complex[] {
  const parts = sumWavesInParts(waves, count);
  const sums: Complex[] = [];
  for (let at = 0; at < parts.length; at += 2) sums.push({ re: parts[at], im: parts[at + 1] });
  return sums;
}
