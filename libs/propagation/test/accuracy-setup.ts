// What accuracy.test.ts and accuracy.slow.test.ts share.
import { complex, real } from 'ductwave/algebra';
import { createPropagator } from 'ductwave/propagation';
import { LIGHT_M_PER_S, right } from './scenes.js';

export const C = complex(real);

export const wavenumber = ({ frequencyHz }) => (2 * Math.PI * frequencyHz) / LIGHT_M_PER_S;
export const apertureM = (source) =>
  Math.sqrt(2 * Math.LN2) / (wavenumber(source) * Math.sin((source.beamWidthDeg * Math.PI) / 360));
export const gaussian = (source, z) =>
  Math.exp(-(((z - source.heightM) / apertureM(source)) ** 2)) / (Math.sqrt(Math.PI) * apertureM(source));

export function fieldOn(scene, plan) {
  return right(right(createPropagator(scene, plan, [0])).field({ m: [scene.profile.m[0]] }));
}
