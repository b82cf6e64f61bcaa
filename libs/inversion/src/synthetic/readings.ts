import type { Vector } from '#internal/optimize';
import type { Complex } from 'ductwave/algebra';
import { fromParts } from '../maps/parts.js';
import type { Reading } from '../measurements.js';
import type { Outputs } from '../observations/observation.js';
import { phaseSignOf } from '../observations/readings.js';

/** What each receiver hears at each frequency in turn, from the model's outputs. */
export const heardIn = ({ heardAt }: Outputs, outputs: Vector): Complex[] =>
  fromParts(outputs.slice(heardAt(0, 0)[0]));

/** How the scenario's receivers would report that. */
export function readingsOf(
  { scenario, frequenciesHz }: Outputs,
  heard: readonly Complex[],
  amplitudeOnly: boolean,
): Reading[] {
  const [receivers, sign] = [scenario.receivers.length, phaseSignOf(scenario)];
  return heard.map(({ re, im }, channel) => ({
    receiver: channel % receivers,
    frequencyHz: frequenciesHz[Math.floor(channel / receivers)],
    amplitude: Math.hypot(re, im),
    phaseRad: amplitudeOnly ? undefined : sign * Math.atan2(im, re),
  }));
}
