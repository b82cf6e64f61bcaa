import { gasAbsorptionDbPerKm, type Weather } from 'ductwave/atmosphere';
import { STANDARD_WEATHER, weatherAloft } from '#internal/atmosphere';
import { groundAlong } from '../discrete/surface.js';
import { remembering } from '../remember.js';
import type { Scene } from '../scene.js';
import { curvaturePerM } from './horizon.js';

/** The absorption is computed at heights this far apart, and is exponential between them. */
const LAYER_M = 500;
const SAMPLES = 16;

const logDbPerKm = remembering(64, (frequencyHz: number, surface: Weather, layer: number): number =>
  Math.log(gasAbsorptionDbPerKm(frequencyHz, weatherAloft(surface, layer * LAYER_M))),
);

/** What the gases take on the direct way to each height at a range. Where the earth is in the way, it runs along the ground. */
export function gasLossOf(scene: Scene): (rangeM: number) => (heightM: number) => number {
  const { source, surfaceWeather = STANDARD_WEATHER } = scene;
  const [groundM, curvature] = [groundAlong(scene.terrain), curvaturePerM(scene)];
  const logs: number[] = [];
  const logAt = (layer: number): number =>
    (logs[layer] ??= logDbPerKm(source.frequencyHz, surfaceWeather, layer));
  const dbPerKmAt = (heightM: number): number => {
    const layer = Math.floor(heightM / LAYER_M);
    return Math.exp(logAt(layer) + (heightM / LAYER_M - layer) * (logAt(layer + 1) - logAt(layer)));
  };
  return (rangeM) => {
    const points = Array.from({ length: SAMPLES }, (_, i) => {
      const share = (i + 0.5) / SAMPLES;
      return {
        share,
        floorM: groundM(share * rangeM),
        sagM: (curvature * share * (1 - share) * rangeM ** 2) / 2,
      };
    });
    const climbM = groundM(rangeM) - source.heightM;
    return (heightM) => {
      let total = 0;
      for (const { share, floorM, sagM } of points)
        total += dbPerKmAt(Math.max(floorM, source.heightM + share * (climbM + heightM) - sagM));
      return (total / SAMPLES) * (rangeM / 1000);
    };
  };
}
