import { lastAtOrBelow, mAt } from './profile.js';
import type { Duct, Profile } from './types.js';

const LIGHT_M_PER_S = 299_792_458;
/** The first mode's phase across its duct: π/4 at each height where it turns, and π/2 at the ground. */
const FIRST_MODE_RAD = { elevated: Math.PI / 2, grounded: (3 * Math.PI) / 4 };

/**
 * The frequency at which a duct just holds its first mode, by the WKB rule, over a ground that reflects with −1.
 * The limit is not sharp: lower frequencies leak out gradually.
 */
export function lowestTrappedHz(profile: Profile, { type, bottomM, topM }: Duct): number {
  const { heightsM } = profile;
  const knotsM = [
    bottomM,
    ...heightsM.slice(lastAtOrBelow(heightsM, bottomM) + 1, lastAtOrBelow(heightsM, topM) + 1),
  ];
  const leastM = mAt(profile, topM);
  const angles = knotsM.map((heightM) => Math.sqrt(2e-6 * Math.max(0, mAt(profile, heightM) - leastM)));
  let acrossM = 0;
  for (let i = 1; i < knotsM.length; i++) {
    // The exact mean of the angle, whose square is linear in height.
    const [a, b] = [angles[i - 1], angles[i]];
    if (a + b > 0) acrossM += ((knotsM[i] - knotsM[i - 1]) * 2 * (a * a + a * b + b * b)) / (3 * (a + b));
  }
  return (
    (LIGHT_M_PER_S * FIRST_MODE_RAD[type === 'elevated' ? 'elevated' : 'grounded']) / (2 * Math.PI * acrossM)
  );
}
