// What total-loss.test.ts and total-loss.slow.test.ts share.
import { shapeProfile } from 'ductwave/atmosphere';
import { mast, sceneWith } from './scenes.js';

export const RADIUS_M = 1e6 / 0.118;
const standard = shapeProfile({ shape: 'standard' });
export const link = (frequencyHz, rangeM, changes = {}) =>
  sceneWith({
    profile: standard,
    ground: 'sea',
    receivers: mast(rangeM, [20]),
    ...changes,
    source: { frequencyHz, heightM: 30, beamWidthDeg: 20, ...changes.source },
  });

/** P.452's median loss, for a surface N of 330 and no gases. */
export const ituLossDb = (frequencyGHz, rangeM, angleRad) =>
  190.051 +
  25 * Math.log10(frequencyGHz) -
  2.5 * Math.log10(frequencyGHz / 2) ** 2 +
  20 * Math.log10(rangeM / 1000) +
  573 * angleRad -
  0.15 * 330;
export const dipRad = (heightM) => Math.sqrt((2 * heightM) / RADIUS_M);
