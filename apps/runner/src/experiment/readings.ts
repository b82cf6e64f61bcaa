import { createHash } from 'node:crypto';
import type { Complex } from 'ductwave/algebra';
import { phaseSignOf, seededRandom } from '#internal/inversion';
import { mAt } from 'ductwave/atmosphere';
import { addNoise, type Measurements, type Reading } from 'ductwave/inversion';
import type { Study } from './study.js';
import type { World } from './world.js';

export interface TrueField {
  readonly frequencyHz: number;
  readonly field: readonly Complex[];
}

interface Noise {
  readonly snrDb: number;
  readonly seed: number;
  readonly amplitudeOnly: boolean;
}

const GAIN_SPAN_DB = 20;
const GAUGE_SIGMA_M = 0.01;
/** In M units, where the scenario states none. */
const SENSOR_SIGMA = 0.7;

/** Random bytes that depend on these keys alone. */
export const drawsOf = (...keys: readonly (number | string)[]): Buffer =>
  createHash('sha256').update(keys.join('/')).digest();

/**
 * What the receivers report at one step: the field with noise, under a gain and a phase that nobody is told.
 * The draws depend on the seed, the step and the frequency's place alone, so every case meets the same luck.
 */
export function noisyReadings(fields: readonly TrueField[], step: number, noise: Noise): Reading[] {
  return fields.flatMap(({ frequencyHz, field }, place) => {
    const draws = drawsOf(noise.seed, step, place);
    const [gainShare, phaseShare] = [4, 8].map((at) => draws.readUInt32LE(at) / 2 ** 32 - 0.5);
    const gain = 10 ** ((GAIN_SPAN_DB * gainShare) / 20);
    return addNoise(field, noise.snrDb, draws.readInt32LE(0)).map(({ re, im }, receiver) => ({
      receiver,
      frequencyHz,
      amplitude: gain * Math.hypot(re, im),
      ...(noise.amplitudeOnly ? {} : { phaseRad: Math.atan2(im, re) + 2 * Math.PI * phaseShare }),
    }));
  });
}

/** All that the study's instruments report at one step. */
export function measurementsAt(
  { tideGauge, weatherHeightsM }: Study,
  { scenario, history, sites }: World,
  fields: readonly TrueField[],
  step: number,
  noise: Noise,
): Measurements {
  const [{ time, profile }, { waterLevelM, hear }] = [history[step], sites[step]];
  const heard = fields.map(({ frequencyHz, field }) => ({ frequencyHz, field: hear(field, frequencyHz) }));
  const { normal } = seededRandom(drawsOf(noise.seed, step, 'instruments').readInt32LE(0));
  const sensorSigma = scenario.uncertainty?.weather ?? SENSOR_SIGMA;
  return {
    time,
    readings: noisyReadings(heard, step, noise).map(({ phaseRad, ...reading }) => ({
      ...reading,
      phaseRad: phaseRad && phaseSignOf(scenario) * phaseRad,
    })),
    waterLevelM: tideGauge ? waterLevelM + GAUGE_SIGMA_M * normal() : undefined,
    weather: weatherHeightsM?.map((heightM) => ({
      heightM,
      m: mAt(profile, Math.max(0, heightM - waterLevelM)) + sensorSigma * normal(),
    })),
  };
}
