import { mAt, type Profile } from 'ductwave/atmosphere';
import type { ProfileFamily } from '../../../scenario.js';
import { last } from '../../../support/sequences.js';
import type { Frame } from './family.js';

/** The one known profile, with all its corners. */
export function fixedFamily({ nodesM }: Frame, profile: Profile): ProfileFamily {
  const topM = last(nodesM);
  const knotsM = [0, ...profile.heightsM.filter((heightM) => heightM > 0 && heightM < topM), topM];
  return { parameters: [], knotsM, m: (S) => knotsM.map((heightM) => S.of(mAt(profile, heightM))) };
}
