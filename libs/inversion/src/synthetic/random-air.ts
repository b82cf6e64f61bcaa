// The true air of a study, at each time and along the path.
import { mAt, type DuctType, type Profile } from 'ductwave/atmosphere';
import type { Scene } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { chooseFamily } from '../blocks/air/families/choose.js';
import type { Result } from '../failure.js';
import type { ProfileFamily, Scenario } from '../scenario.js';
import { evenlySpaced, indices, last } from '../support/sequences.js';
import { randomEvaporation, randomLayer, stretched, type Air } from './random-ducts.js';
import { heldAt, randomHistory, swell, type RandomAir } from './random-history.js';
import { seededRandom } from './random.js';

export type TrueAir = Pick<Scene, 'profile' | 'profilesAlongPath'>;

interface AirOptions extends RandomAir {
  /** Draws this duct within the bounds of the scenario's family, and not air of any shape. */
  readonly duct?: DuctType;
}

/** So many that mixing them linearly moves a layer, and twice the inversion's. */
const STATIONS = 24;
/** Of the layers' height, from one end of the path to the other: how far they rise or sink, and how that varies. */
const RISE = { min: 0.15, max: 0.35, swing: 0.05 };

function airFor(
  scenario: Scenario,
  { parameters, knotsM }: ProfileFamily,
  steps: number,
  seed: number,
  { duct, ...options }: AirOptions,
): Air {
  const [topM, random] = [last(knotsM), seededRandom(seed)];
  if (!duct) {
    const profiles = randomHistory(topM, steps, seed, options);
    return (step, lift) => (lift === 1 ? profiles[step] : stretched(profiles[step], lift));
  }
  const air =
    duct === 'evaporation'
      ? randomEvaporation(random, parameters[0])
      : randomLayer(random, parameters, topM, options.strongestDeficit);
  return (step, lift) => heldAt(air(step, lift), topM, mAt(scenario.profile, topM));
}

function alongPath(air: Air, topM: number, endM: number, seed: number): (step: number) => TrueAir {
  const random = seededRandom(~seed);
  const rise = random.uniform(RISE.min, RISE.max) * (random.uniform(0, 1) < 0.5 ? -1 : 1);
  const drift = swell(random);
  return (step) => {
    const profile = air(step, 1);
    const profileAt = (rangeM: number): Profile =>
      heldAt(air(step, 1 + ((rise + RISE.swing * drift(step)) * rangeM) / endM), topM, mAt(profile, topM));
    const rangesM = evenlySpaced(0, endM, STATIONS).slice(1);
    return { profile, profilesAlongPath: rangesM.map((rangeM) => ({ rangeM, profile: profileAt(rangeM) })) };
  };
}

/** For a scenario with its family and nodes settled. With `inversion.rangesM`, the layers rise or sink along the path. */
export const randomAir = (
  scenario: Scenario,
  steps: number,
  seed: number,
  options: AirOptions = {},
): Result<TrueAir[]> =>
  pipe(
    chooseFamily(scenario),
    E.map((family) => {
      const air = airFor(scenario, family, steps, seed, options);
      const endM = scenario.inversion?.rangesM?.at(-1);
      return indices(steps).map(
        endM ? alongPath(air, last(family.knotsM), endM, seed) : (step) => ({ profile: air(step, 1) }),
      );
    }),
  );
