import * as E from 'fp-ts/lib/Either.js';
import type { Measurements, Reading } from '../measurements.js';
import type { Scenario } from '../scenario.js';
import type { Vector } from '#internal/optimize';
import { badMeasurements, type Result } from '../failure.js';

/** The channels of a signal: every receiver at every frequency. */
interface Channels {
  readonly frequenciesHz: Vector;
  readonly receivers: number;
}

/** Frequencies this close, relatively, are one. */
const SAME_FREQUENCY = 1e-6;
const LARGEST_LEVEL_DB = 1000;

export const frequencyIndex = (frequenciesHz: Vector, frequencyHz = frequenciesHz[0]): number =>
  frequenciesHz.findIndex((known) => Math.abs(frequencyHz / known - 1) <= SAME_FREQUENCY);

const channelOf = ({ frequenciesHz, receivers }: Channels, reading: Reading): number =>
  frequencyIndex(frequenciesHz, reading.frequencyHz) * receivers + reading.receiver;

function faultOf({ frequenciesHz, receivers }: Channels, reading: Reading): string | undefined {
  const { receiver, frequencyHz, amplitude, phaseRad = 0, level } = reading;
  if (!(Number.isInteger(receiver) && receiver >= 0 && receiver < receivers)) {
    return `is of receiver ${receiver}, but the scenario's are numbered from 0 to ${receivers - 1}`;
  }
  if (frequencyIndex(frequenciesHz, frequencyHz) < 0) {
    return `is at ${frequencyHz} Hz, which the scenario lacks. Add it to otherFrequenciesHz`;
  }
  if (level && !(Math.abs(level.db) <= LARGEST_LEVEL_DB))
    return `has the level ${level.db} dB. Give one within ±${LARGEST_LEVEL_DB}, or leave the reading out`;
  if (!(amplitude >= 0 && amplitude < Infinity)) {
    return `has the amplitude ${amplitude}. Give a finite number, 0 or above, or leave the reading out`;
  }
  return Number.isFinite(phaseRad) ? undefined : `has the phase ${phaseRad}. Give a finite number, or none`;
}

export function checkedReadings(
  channels: Channels,
  { time, readings }: Measurements,
): Result<readonly Reading[]> {
  const seen = new Set<number>();
  for (const [index, reading] of readings.entries()) {
    const channel = channelOf(channels, reading);
    const fault =
      faultOf(channels, reading) ??
      (seen.has(channel) && `repeats receiver ${reading.receiver} at one frequency. Keep one of them`);
    if (fault) return badMeasurements(`Reading ${index + 1} at time ${time} ${fault}.`);
    seen.add(channel);
  }
  return E.right(readings);
}

/** What a phase of the model's field is multiplied by, to give the one that the receivers report. */
export const phaseSignOf = ({ iqConvention }: Scenario): number => (iqConvention === 'engineering' ? -1 : 1);
