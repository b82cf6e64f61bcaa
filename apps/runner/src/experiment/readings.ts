import { phaseSignOf, seededRandom } from '#internal/inversion';
import { mAt } from 'ductwave/atmosphere';
import { addNoise, type Measurements, type Reading } from 'ductwave/inversion';
import { drawsOf, seedOf } from './draws.js';
import { noisyLevels, type LevelNoise } from './level-readings.js';
import type { Study } from './study.js';
import type { TrueField } from './truth.js';
import type { World } from './world.js';

interface FieldNoise {
  readonly snrDb: number;
  readonly seed: number;
  readonly amplitudeOnly: boolean;
}

export type Noise = FieldNoise | LevelNoise;

const GAIN_SPAN_DB = 20;
const GAUGE_SIGMA_M = 0.01;
/** In M units, where the scenario states none. */
const SENSOR_SIGMA = 0.7;

/**
 * What the receivers report at one step: the field with noise, under a gain and a phase that nobody is told.
 * The draws depend on the seed, the step and the frequency's place alone, so every case meets the same luck.
 */
export function noisyReadings(fields: readonly TrueField[], step: number, noise: FieldNoise): Reading[] {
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
  world: World,
  fields: readonly TrueField[],
  step: number,
  noise: Noise,
): Measurements {
  const { scenario, history, sites, positions } = world;
  const [{ time, profile }, { waterLevelM, hear }] = [history[step], sites[step]];
  const heard = fields.map(({ frequencyHz, field }) => ({ frequencyHz, field: hear(field, frequencyHz) }));
  const { normal } = seededRandom(seedOf(noise.seed, step, 'instruments'));
  const sensorSigma = scenario.uncertainty?.weather ?? SENSOR_SIGMA;
  return {
    time,
    positions,
    readings:
      'kind' in noise
        ? noisyLevels(world, heard, step, noise)
        : noisyReadings(heard, step, noise).map(({ phaseRad, ...reading }) => ({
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
