import { mAt, STANDARD_GRADIENT, type Profile } from 'ductwave/atmosphere';
import { evenlySpaced, indices, total } from '../support/sequences.js';
import { seededRandom, type Random } from './random.js';

/** A part of M, by the height as a share of the top node's, and by the time step. */
type Feature = (share: number, step: number) => number;

const M_AT_GROUND = 330;
const REACH_OVER_TOP = 1.5;
const INTERVALS = 300;
const RIPPLES = 8;
const WEAKEST_SHARE = 1 / 25;

export interface RandomAir {
  /** The most that M changes across one layer. */
  readonly strongestDeficit?: number;
  /** Otherwise every profile has the first one's M at the top node. */
  readonly isAbsolute?: boolean;
}

const logUniform = ({ uniform }: Random, min: number, max: number): number =>
  Math.exp(uniform(Math.log(min), Math.log(max)));

/** Between −1 and 1, with a period of 15 to 150 steps. */
export function swell(random: Random): (step: number) => number {
  const [period, start] = [logUniform(random, 15, 150), random.uniform(0, 1)];
  return (step) => Math.sin(2 * Math.PI * (step / period + start));
}

/** A fall of M, or now and then a rise, with sharp or round corners. It moves, and grows or fades. */
function layer(random: Random, strongestDeficit: number): Feature {
  const { uniform } = random;
  const [centre, thickness, travel] = [uniform(0.05, 1.05), logUniform(random, 0.06, 0.4), uniform(0, 0.12)];
  const [change, fading] = [
    strongestDeficit * logUniform(random, WEAKEST_SHARE, 1) * (uniform(0, 1) < 0.8 ? -1 : 1),
    uniform(0, 0.5),
  ];
  const ramp = uniform(0, 1) < 0.5 ? Math.tanh : (x: number): number => Math.max(-1, Math.min(1, x));
  const [rise, growth] = [swell(random), swell(random)];
  return (share, step) =>
    (change / 2) *
    (1 - fading + fading * growth(step)) *
    ramp((2 * (share - centre - travel * rise(step))) / thickness);
}

function surfaceLayer(random: Random): Feature {
  const [excess, depth, growth] = [3 * random.normal(), logUniform(random, 0.03, 0.3), swell(random)];
  return (share, step) => excess * (1 + 0.6 * growth(step)) * Math.exp(-share / depth);
}

/** Fine structure, the weaker the finer, some of it too fine for the usual nodes. */
function ripple(random: Random): Feature {
  const [wavelength, start, drift] = [
    logUniform(random, 0.06, 2),
    random.uniform(0, 1),
    0.02 * random.normal(),
  ];
  const amplitude = 0.5 * wavelength ** 0.75 * random.normal();
  return (share, step) => amplitude * Math.sin(2 * Math.PI * (share / wavelength + start + drift * step));
}

/** Shifted to have this M at the top node: no reading tells such a shift. */
export function heldAt(profile: Profile, topM: number, mAtTop: number): Profile {
  const shift = mAtTop - mAt(profile, topM);
  return { heightsM: profile.heightsM, m: profile.m.map((m) => m + shift) };
}

/**
 * Made-up air: one to three layers, which may cross the top node, a surface layer and fine structure, all changing.
 */
export function randomHistory(
  topM: number,
  steps: number,
  seed: number,
  { strongestDeficit = 10, isAbsolute }: RandomAir = {},
): Profile[] {
  const random = seededRandom(seed);
  const layers = indices(Math.floor(random.uniform(1, 4))).map(() => layer(random, strongestDeficit));
  const features = [...layers, surfaceLayer(random), ...indices(RIPPLES).map(() => ripple(random))];
  const [offset, drift] = [5 * random.normal(), swell(random)];
  const heightsM = evenlySpaced(0, REACH_OVER_TOP * topM, INTERVALS);
  const profiles = indices(steps).map((step) => ({
    heightsM,
    m: heightsM.map(
      (z) =>
        M_AT_GROUND +
        offset * drift(step) +
        STANDARD_GRADIENT * z +
        total(features.map((feature) => feature(z / topM, step))),
    ),
  }));
  return isAbsolute ? profiles : profiles.map((profile) => heldAt(profile, topM, mAt(profiles[0], topM)));
}

/** A sounding of the profile, off by `sigma` in RMS below the top node, where it is held. */
export function sounded(profile: Profile, topM: number, sigma: number, seed: number): Profile {
  const { normal } = seededRandom(seed);
  // The first terms of a random walk's expansion, scaled to a mean square of 1.
  const amounts = indices(RIPPLES).map((k) => (normal() * 4) / (Math.PI * (2 * k + 1)));
  const errorAt = (z: number): number =>
    total(amounts.map((amount, k) => amount * Math.cos((k + 0.5) * Math.PI * Math.min(1, z / topM))));
  return { ...profile, m: profile.m.map((m, i) => m + sigma * errorAt(profile.heightsM[i])) };
}
