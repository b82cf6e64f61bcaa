// A short path over which a surface duct slowly deepens: quick to track, for testing streams and files.
import { addNoise } from 'ductwave/inversion';
import { simulator } from 'ductwave/propagation';
import { HEADER, range, small } from './fixtures.js';

const STEPS = 40;
const [{ rangeM, heightsM }] = small.receivers;
const solve = simulator({ ...small, receivers: heightsM.map((heightM) => ({ rangeM, heightM })) });
const fields = range(0, STEPS).map(
  (step) => solve({ ...small.profile, m: [330 + step / 5, 326, 330] }).right.samples,
);

/** The rows at any whole time: the history runs forward and back without end, with fresh noise. */
export function driftRows(time: number) {
  const phase = time % (2 * STEPS);
  const heard = addNoise(fields[Math.min(phase, 2 * STEPS - 1 - phase)], 30, time);
  return heard.map(({ re, im }, i) => `${time},${rangeM},${heightsM[i]},${re},${im}\n`).join('');
}

export const driftTable = (from: number, to: number) => HEADER + range(from, to).map(driftRows).join('');
