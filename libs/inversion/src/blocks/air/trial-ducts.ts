import { shapeProfile, STANDARD_GRADIENT, type Profile } from 'ductwave/atmosphere';
import { between, spreadPoints } from '../../support/sequences.js';
import type { Vector } from '#internal/optimize';

/** In M units: about the strongest trapping layer that radiosondes meet near the ground. */
const STRONGEST_DEFICIT = 35;
const HIGHEST_EVAPORATION_DUCT_M = 30;

/** One kind of air, from shares between 0 and 1. Only differences of M count. */
type Kind = (topM: number, shares: Vector) => Profile;

const surfaceDuct: Kind = (topM, [depth, strength]) =>
  shapeProfile({
    shape: 'surface',
    thicknessM: topM * between({ min: 0.08, max: 1 }, depth),
    deficit: STRONGEST_DEFICIT * strength,
  });

/** The air under a raised layer is often sub-refractive, so its gradient varies too. */
const raisedDuct: Kind = (topM, [height, strength, depth, rise]) => {
  const baseM = topM * between({ min: 0.1, max: 0.85 }, height);
  const thicknessM = Math.min(topM * between({ min: 0.05, max: 0.4 }, depth), topM - baseM);
  const atBase = STANDARD_GRADIENT * baseM + STRONGEST_DEFICIT * between({ min: -0.2, max: 0.8 }, rise);
  return { heightsM: [0, baseM, baseM + thicknessM], m: [0, atBase, atBase - STRONGEST_DEFICIT * strength] };
};

const evaporationDuct: Kind = (_topM, [height]) =>
  shapeProfile({ shape: 'evaporation', ductHeightM: HIGHEST_EVAPORATION_DUCT_M * height });

/** Layers of no particular shape. */
const irregularAir: Kind = (topM, shares) => {
  const heightsM = [0, ...shares.map((_, i) => (topM * (i + 1)) / shares.length)];
  const m = [0];
  for (const [i, share] of shares.entries()) {
    m.push(m[i] + (STANDARD_GRADIENT * topM) / shares.length + STRONGEST_DEFICIT * (share - 0.5));
  }
  return { heightsM, m };
};

/** Each kind has a share of the trials that suits its number of parameters. */
const KINDS = [raisedDuct, surfaceDuct, irregularAir, raisedDuct, evaporationDuct, irregularAir, raisedDuct];
const sharesAt = spreadPoints(4);

/** An endless, evenly spread list of what the air below `topM` may be. The first is standard air. */
export const trialDuct = (topM: number, index: number): Profile =>
  index === 0 ? shapeProfile({ shape: 'standard' }) : KINDS[index % KINDS.length](topM, sharesAt(index));

/** Strong ducts of each kind, which ask the most of a mesh. */
export const strongDucts = (topM: number): Profile[] => [
  surfaceDuct(topM, [0.3, 0.9]),
  raisedDuct(topM, [0.55, 0.9, 0.5, 0.8]),
];
