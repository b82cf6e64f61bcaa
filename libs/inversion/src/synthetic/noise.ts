import type { Complex } from 'ductwave/algebra';
import { seededRandom } from './random.js';

/** Adds complex Gaussian noise whose variance is the field's mean power over the SNR. The seed is a 32-bit integer. */
export function addNoise(field: readonly Complex[], snrDb: number, seed: number): Complex[] {
  const { normal } = seededRandom(seed);
  const meanPower = field.reduce((sum, { re, im }) => sum + re * re + im * im, 0) / field.length;
  const deviation = Math.sqrt(meanPower / 2) * 10 ** (-snrDb / 20);
  return field.map(({ re, im }) => ({ re: re + deviation * normal(), im: im + deviation * normal() }));
}
