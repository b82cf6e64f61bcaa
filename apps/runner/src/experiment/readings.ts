import { createHash } from 'node:crypto';
import type { Complex } from 'ductwave/algebra';
import { addNoise, type Reading } from 'ductwave/inversion';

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

/**
 * What the receivers report at one step: the field with noise, under a gain and a phase that nobody is told.
 * The draws depend on the seed, the step and the frequency's place alone, so every case meets the same luck.
 */
export function noisyReadings(fields: readonly TrueField[], step: number, noise: Noise): Reading[] {
  return fields.flatMap(({ frequencyHz, field }, place) => {
    const draws = createHash('sha256').update(`${noise.seed}/${step}/${place}`).digest();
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
