/** The median loss by scatter from turbulence, as in ITU-R P.452-17, section 4.3. P.1812 has the same formula. */
import { gasAbsorptionDbPerKm, mAt } from 'ductwave/atmosphere';
import { STANDARD_WEATHER, withVapourDensity } from '#internal/atmosphere';
import type { Scene, Source } from '../scene.js';
import { patternLossDb } from '../source/beam.js';
import { type Horizons, SURFACE_AIR_M } from './horizon.js';

const DB_PER_RAD = 573;
/** The coupling loss of antennas with no gain. */
const COUPLING_DB = 0.051;
/** The scatter's way lies high, so the ITU gives it this little vapour. */
const VAPOUR_G_PER_M3 = 3;
/** Outside these a profile's M is relative, and says nothing of N at the surface. */
const SURFACE_N = { least: 200, most: 450, usual: 315 };
/** Elevations above the horizon at which a raised beam may scatter best, from 1 mrad to 0.4 rad. */
const RAISES_RAD = [0, ...Array.from({ length: 64 }, (_, i) => 1e-3 * 1.1 ** i)];

/** Undefined where the profile does not give it. */
export function surfaceRefractivity({ profile }: Scene): number | undefined {
  const n = mAt(profile, SURFACE_AIR_M) - (mAt(profile, 2 * SURFACE_AIR_M) - mAt(profile, SURFACE_AIR_M));
  return n >= SURFACE_N.least && n <= SURFACE_N.most ? n : undefined;
}

/** A beam that misses its horizon scatters from higher up, at a wider angle. */
function beamLossDb(source: Source, elevationRad: number): number {
  let leastDb = Infinity;
  for (const raiseRad of RAISES_RAD) {
    if (DB_PER_RAD * raiseRad > leastDb) break;
    leastDb = Math.min(leastDb, DB_PER_RAD * raiseRad + patternLossDb(source, elevationRad + raiseRad));
  }
  return leastDb;
}

/** At one range, with the gases left out. It is infinite for a beam that lights none of the sky. */
export function troposcatterAt(scene: Scene, rangeM: number): (horizons: Horizons) => number {
  const frequencyGHz = scene.source.frequencyHz / 1e9;
  const frequencyDb = 25 * Math.log10(frequencyGHz) - 2.5 * Math.log10(frequencyGHz / 2) ** 2;
  const airDb = -0.15 * (surfaceRefractivity(scene) ?? SURFACE_N.usual);
  const commonDb = 190 + frequencyDb + 20 * Math.log10(rangeM / 1000) + airDb + COUPLING_DB;
  // Every receiver beyond the horizon at one range lies behind the same horizon of the source.
  let beamDb: number | undefined;
  return ({ elevationRad, angleRad }) =>
    commonDb + DB_PER_RAD * angleRad + (beamDb ??= beamLossDb(scene.source, elevationRad));
}

export const scatterGasDbPerKm = ({ source, surfaceWeather = STANDARD_WEATHER }: Scene): number =>
  gasAbsorptionDbPerKm(source.frequencyHz, withVapourDensity(surfaceWeather, VAPOUR_G_PER_M3));
