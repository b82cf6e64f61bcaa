// Air that changes along the path. Its layers move in height, evenly between the ranges at which it is sought.
import { cholesky, dot, solveLower, type Matrix, type Vector } from '#internal/optimize';
import { interpolate, type Scalar } from 'ductwave/algebra';
import { STANDARD_GRADIENT } from 'ductwave/atmosphere';
import { chanceOfChiSquare } from '../../support/statistics.js';
import { last, refined, spreadPoints } from '../../support/sequences.js';
import type { Parameter } from '../../scenario.js';
import { independent, wandering, type Block, type Setting } from '../block.js';
import { uncertainParameter } from '../constant.js';
import { eachOnItsOwn } from '../describe.js';
import type { Profiles } from './profiles.js';

const NAME = 'alongPath';

/** The ranges at which M is worked out: so close that mixing them linearly moves a layer. Absent in uniform air. */
export function stationsOf({ scenario, tuning }: Setting): Vector | undefined {
  const rangesM = scenario.inversion?.rangesM;
  return rangesM && refined(rangesM, tuning.air.alongPath.intervals);
}

/** What changes with range, and M once it has changed so far. */
interface Change {
  readonly sigmas: Readonly<Record<string, number>>;
  readonly m: <A>(
    S: Scalar<A>,
    change: readonly A[],
    parameters: readonly A[],
    m: readonly A[],
  ) => readonly A[];
}

/** Each parameter changes. The first is a height, which changes most; only a user's own family has a ceiling to keep. */
const ofNamed = ({ tuning }: Setting, { parameters, m, type }: Profiles): Change => ({
  sigmas: Object.fromEntries(
    parameters.map(({ name, scale }, i) => [
      `${name}Change`,
      scale * tuning.air.alongPath[i === 0 || type === 'custom' ? 'height' : 'other'],
    ]),
  ),
  m: (S, change, values) =>
    m(
      S,
      parameters.map(({ min, max }, i) => {
        const value = S.max(min, S.add(values[i], change[i]));
        return type === 'custom' ? S.min(max, value) : value;
      }),
    ),
});

/** All the layers are stretched upward together, and grow stronger or weaker. Both are logarithms. */
const ofFreeForm = ({ tuning }: Setting, { knotsM }: Profiles): Change => ({
  sigmas: { lift: tuning.air.alongPath.lift, strength: tuning.air.alongPath.strength },
  m: (S, [lift, strength], _parameters, m) => {
    const standard = knotsM.map((heightM) => STANDARD_GRADIENT * (heightM - last(knotsM)));
    const atTop = m[m.length - 1];
    const departures = m.map((value, i) => S.sub(S.sub(value, atTop), standard[i]));
    const [shrunk, gain] = [S.exp(S.neg(lift)), S.exp(strength)];
    const moved = knotsM.map((heightM) =>
      interpolate(S, knotsM, departures, S.min(last(knotsM), S.mul(heightM, shrunk))),
    );
    return moved.map((departure, i) =>
      S.add(S.add(atTop, standard[i]), S.mul(gain, S.sub(departure, moved[moved.length - 1]))),
    );
  },
});

function isAsGoodAsUniform(values: Vector, covariance: Matrix, chance: number): boolean {
  const factor = cholesky(covariance);
  const deviates = factor ? solveLower(factor, values) : [];
  return chanceOfChiSquare(dot(deviates, deviates), values.length) > chance;
}

/** The unknowns are the changes from each of `inversion.rangesM` to the next. */
export function alongPathBlocks(setting: Setting, profiles: Profiles): Block[] {
  const [rangesM, stationsM] = [setting.scenario.inversion?.rangesM, stationsOf(setting)];
  if (!rangesM || !stationsM) return [];
  const { alongPath, namedChange } = setting.tuning.air;
  const change = (profiles.isNamed ? ofNamed : ofFreeForm)(setting, profiles);
  const sigmas = Object.entries(change.sigmas);
  const parameters: Parameter[] = rangesM
    .slice(1)
    .flatMap((rangeM, i) =>
      sigmas.map(([name, sigma]) =>
        uncertainParameter(
          `${name}[${rangeM}]`,
          0,
          sigma * Math.sqrt((rangeM - rangesM[i]) / alongPath.overM),
        ),
      ),
    );
  const [prior, { spans }] = [independent(parameters), alongPath];
  const sharesAt = spreadPoints(profiles.parameters.length + parameters.length);
  const changeTo = <A>(S: Scalar<A>, values: readonly A[], stationM: number): A[] =>
    sigmas.map((_, own) =>
      rangesM.slice(1).reduce((sum, rangeM, i) => {
        const share = Math.min(1, (stationM - rangesM[i]) / (rangeM - rangesM[i]));
        return share > 0 ? S.add(sum, S.mul(share, values[i * sigmas.length + own])) : sum;
      }, S.zero),
    );
  return [
    {
      name: NAME,
      parameters,
      formula: (S, values, { airParameters, m }) => ({
        mFurther: stationsM.slice(1).flatMap((at) => change.m(S, changeTo(S, values, at), airParameters, m)),
      }),
      prior: () => prior,
      next: (passage) => wandering(NAME, namedChange, prior.mean, prior.known, passage),
      isAir: true,
      isInterpreted: true,
      // Trials are too few to span every change, so they mostly move the layers, and the descent finds the rest.
      trials: (index) =>
        sharesAt(index)
          .slice(profiles.parameters.length)
          .map(
            (share, i) =>
              (2 * share - 1) * parameters[i].scale * (i % sigmas.length === 0 ? spans.height : spans.other),
          ),
      remarks: (values, covariance) =>
        isAsGoodAsUniform(values, covariance, alongPath.chance) ? [{ code: 'uniform-air' }] : [],
      describe: eachOnItsOwn(parameters),
    },
  ];
}
