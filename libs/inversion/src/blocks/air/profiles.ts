import { mAt, type Profile } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import type { FamilySettings, Parameter, ProfileFamily, Scenario } from '../../scenario.js';
import { startOf } from '../bounds.js';
import { compileFormula, type CompiledFormula } from '../../maps/formula.js';
import { chooseFamily, settingsOf } from './families/choose.js';
import { affineFit, nonlinearFit } from './nearest.js';
import { between, indices, last, spreadPoints } from '../../support/sequences.js';
import { strongDucts, trialDuct } from './trial-ducts.js';
import type { Vector } from '#internal/optimize';
import type { Result } from '../../failure.js';

/** A family of profiles, compiled, and the points from which to explore it. */
export interface Profiles extends ProfileFamily {
  readonly type: FamilySettings['type'];
  /** Whether each parameter means something to the user. */
  readonly isNamed: boolean;
  /** Readings in decibels come of long marches, beside which a named shape's formula costs nothing. */
  readonly isInterpreted: boolean;
  readonly profile: CompiledFormula;
  readonly nearestTo: (profile: Profile) => Vector;
  readonly trial: (index: number) => Vector;
  /** Members that ask the most of a mesh. */
  readonly extremes: readonly Vector[];
}

/** The families that can take almost any shape. */
const FREE_FORM: readonly Profiles['type'][] = ['linear', 'b-spline', 'modes', 'network'];
const NAMED_GUESSES = 64;
/** Trials are many and need only be rough. */
const ITERATIONS = { exact: 30, trial: 1 };

/** The point at the given shares of each parameter's bounds, or of two scales about its start. */
const pointAt = (parameters: readonly Parameter[], shares: Vector): Vector =>
  parameters.map(({ min, max, start, scale }, i) =>
    between(
      {
        min: Number.isFinite(min) ? min : start - 2 * scale,
        max: Number.isFinite(max) ? max : start + 2 * scale,
      },
      shares[i],
    ),
  );

function explore(type: Profiles['type'], family: ProfileFamily, known: Profile, inLevels: boolean): Profiles {
  const { parameters, knotsM } = family;
  const topM = last(knotsM);
  const isNamed = !FREE_FORM.includes(type);
  const origin = startOf(parameters);
  const isInterpreted = inLevels && isNamed;
  const profile = compileFormula(family.m, { inputs: parameters.length, isInterpreted });
  const sharesAt = spreadPoints(parameters.length);
  const trialWithin = (index: number): Vector => pointAt(parameters, sharesAt(index));

  const fit =
    (!isNamed && profile.isAffine() && affineFit(profile, origin)) ||
    nonlinearFit(profile, parameters, [origin, ...indices(isNamed ? NAMED_GUESSES : 0).map(trialWithin)]);
  const nearestTo = (target: Profile, iterations = ITERATIONS.exact): Vector => {
    const shift = mAt(known, topM) - mAt(target, topM);
    return fit(
      knotsM.map((heightM) => mAt(target, heightM) + shift),
      iterations,
    );
  };
  const start = type === 'custom' ? origin : nearestTo(known);

  return {
    ...family,
    type,
    isNamed,
    isInterpreted,
    parameters: parameters.map((parameter, i) => ({ ...parameter, start: start[i] })),
    profile,
    nearestTo: (target) => nearestTo(target),
    trial: isNamed ? trialWithin : (index) => nearestTo(trialDuct(topM, index), ITERATIONS.trial),
    extremes: [
      ...strongDucts(topM).map((duct) => nearestTo(duct)),
      ...(isNamed && parameters.length > 0
        ? [
            trialWithin(1),
            trialWithin(2),
            pointAt(
              parameters,
              parameters.map(() => 1),
            ),
          ]
        : []),
    ],
  };
}

export const profilesOf = (scenario: Scenario, inLevels = false): Result<Profiles> =>
  E.map((family: ProfileFamily) => explore(settingsOf(scenario).type, family, scenario.profile, inLevels))(
    chooseFamily(scenario),
  );
