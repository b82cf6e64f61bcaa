import {
  addScaled,
  applyTransposed,
  cholesky,
  diagonalMatrix,
  gram,
  norm,
  solveCholesky,
  subtract,
} from '#internal/optimize';
import { mAt, type Profile } from 'ductwave/atmosphere';
import { levenbergMarquardt } from 'ductwave/optimize';
import * as E from 'fp-ts/lib/Either.js';
import type { FamilySettings, Parameter, ProfileFamily, Scenario } from '../scenario.js';
import { startOf } from './bounds.js';
import { differentiable, type Differentiable } from './differentiable.js';
import { chooseFamily, settingsOf } from './families/choose.js';
import { between, indices, last, spreadPoints } from './sequences.js';
import { strongDucts, trialDuct } from './trial-ducts.js';
import type { Result, Vector } from './types.js';

/** The unknown air: a family of profiles, compiled, and the points from which to explore it. */
export interface Air extends ProfileFamily {
  readonly type: FamilySettings['type'];
  /** Whether each parameter means something to the user. */
  readonly isNamed: boolean;
  readonly profile: Differentiable;
  readonly nearestTo: (profile: Profile) => Vector;
  readonly trial: (index: number) => Vector;
  /** Members that ask the most of a mesh. */
  readonly extremes: readonly Vector[];
}

const FREE_FORM: readonly Air['type'][] = ['linear', 'b-spline', 'modes', 'network'];
/** In M units for a move of one scale. It keeps a nonlinear fit from wandering where M does not change. */
const TETHER = 0.05;
const NAMED_GUESSES = 64;

/** Within the bounds, or two scales from the start where there is none. */
function trialsWithin(parameters: readonly Parameter[]): (index: number) => Vector {
  const sharesAt = spreadPoints(parameters.length);
  const finite = parameters.map(({ min, max, start, scale }) => ({
    min: Number.isFinite(min) ? min : start - 2 * scale,
    max: Number.isFinite(max) ? max : start + 2 * scale,
  }));
  return (index) => sharesAt(index).map((share, i) => between(finite[i], share));
}

/** Least squares with one factorisation for all targets, where M is affine in unbounded parameters. */
function affineFit(profile: Differentiable, origin: Vector): ((m: Vector) => Vector) | undefined {
  const [jacobian, mAtOrigin] = [profile.jacobian(origin), profile.value(origin)];
  const factor = cholesky(gram(jacobian, origin.length));
  if (!factor) return undefined;
  return (m) =>
    addScaled(
      origin,
      solveCholesky(factor, applyTransposed(jacobian, subtract(m, mAtOrigin), origin.length)),
      1,
    );
}

function nonlinearFit(
  profile: Differentiable,
  parameters: readonly Parameter[],
  guesses: readonly Vector[],
): (m: Vector) => Vector {
  const pulls = parameters.map(({ scale }) => TETHER / scale);
  const box = { lower: parameters.map(({ min }) => min), upper: parameters.map(({ max }) => max) };
  return (m: Vector): Vector => {
    const misses = guesses.map((guess) => norm(subtract(profile.value(guess), m)));
    const start = guesses[misses.reduce((best, miss, i) => (miss < misses[best] ? i : best), 0)];
    const found = levenbergMarquardt(
      {
        residuals: (x) => [
          ...subtract(profile.value(x), m),
          ...x.map((value, i) => pulls[i] * (value - start[i])),
        ],
        jacobian: (x) => [...profile.jacobian(x), ...diagonalMatrix(pulls)],
      },
      start,
      { ...box, absoluteTolerance: 1e-4, relativeTolerance: 1e-3, maxIterations: 30 },
    );
    return E.isRight(found) ? found.right.x : start;
  };
}

function explore(type: Air['type'], family: ProfileFamily, known: Profile): Air {
  const { parameters, knotsM } = family;
  const topM = last(knotsM);
  const isNamed = !FREE_FORM.includes(type);
  const origin = startOf(parameters);
  const profile = differentiable(family.m, { inputs: parameters.length });
  const trialWithin = trialsWithin(parameters);

  const fit =
    (!isNamed && profile.isAffine() && affineFit(profile, origin)) ||
    nonlinearFit(profile, parameters, [origin, ...indices(isNamed ? NAMED_GUESSES : 0).map(trialWithin)]);
  const nearestTo = (target: Profile): Vector => {
    const shift = mAt(known, topM) - mAt(target, topM);
    return fit(knotsM.map((heightM) => mAt(target, heightM) + shift));
  };
  const start = type === 'custom' ? origin : nearestTo(known);

  return {
    ...family,
    type,
    isNamed,
    parameters: parameters.map((parameter, i) => ({ ...parameter, start: start[i] })),
    profile,
    nearestTo,
    trial: isNamed ? trialWithin : (index) => nearestTo(trialDuct(topM, index)),
    extremes: isNamed ? indices(4).map(trialWithin) : strongDucts(topM).map(nearestTo),
  };
}

export const airOf = (scenario: Scenario): Result<Air> =>
  E.map((family: ProfileFamily) => explore(settingsOf(scenario).type, family, scenario.profile))(
    chooseFamily(scenario),
  );
