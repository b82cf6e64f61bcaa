import type { Profile } from 'ductwave/atmosphere';
import type { Scenario } from '../scenario.js';

const EARTH_RADIUS_M = 6_371_000;
const HEIGHTS_M = [0, 50, 75, 100, 12_000];
const STEPS_EACH_WAY = 20;

/** N is 320 from 75 m up; the history moves it at the ground and at 50 m. */
const profileOf = (groundN: number, layerN: number): Profile => ({
  heightsM: HEIGHTS_M,
  m: [groundN, layerN, 320, 320, 320].map((n, i) => n + (1e6 * HEIGHTS_M[i]) / EARTH_RADIUS_M),
});

/** The 40 profiles of Lytaev (2025), in which a surface duct lifts and then fades. */
export function paperHistory(): Profile[] {
  const shares = Array.from({ length: STEPS_EACH_WAY }, (_, i) => i / (STEPS_EACH_WAY - 1));
  return [
    ...shares.map((share) => profileOf(330, 320 + 30 * share)),
    ...shares.map((share) => profileOf(330 - 10 * share, 350 - 30 * share)),
  ];
}

/** The paper's transmitter, mast and nodes, starting from the first profile of its history. */
export const paperScenario = (frequencyHz: number): Scenario => ({
  source: { frequencyHz, heightM: 10, beamWidthDeg: 3, tiltDeg: 0, polarization: 'H' },
  ground: 'conductor',
  receivers: [2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100].map((heightM) => ({ rangeM: 5000, heightM })),
  profile: paperHistory()[0],
  inversion: { nodesM: Array.from({ length: 21 }, (_, i) => 5 * i) },
});
