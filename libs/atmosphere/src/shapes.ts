import { dual, real, type Operand, type Scalar } from 'ductwave/algebra';
import { STANDARD_GRADIENT } from './profile.js';
import { heatPsi } from './similarity.js';
import type { NamedShape, Profile, Shape } from './types.js';

const DEFAULT_M0 = 330;
const NEUTRAL_GRADIENT = 0.125;
const SEA_ROUGHNESS_M = 1.5e-4;
/** The logarithm is sampled up to this height, finely enough that its chords miss it by under 0.002 M. */
const EVAPORATION_TOP_M = 1000;
const EVAPORATION_INTERVALS = 320;
/** The logarithm is taken as seen only in so many points of the surface layer, and of a duct that the sea can make. */
const FOOT = { points: 4, belowM: 30, deepestDuctM: 60, intervals: 40 };

function evaporationDuct<A>(S: Scalar<A>, ductHeightM: Operand<A>, heightM: number): A {
  const logHeight = Math.log1p(heightM / SEA_ROUGHNESS_M);
  return S.mul(NEUTRAL_GRADIENT, S.sub(heightM, S.mul(ductHeightM, logHeight)));
}

/** The evaporation duct by Monin-Obukhov similarity, whose least M is at `ductHeightM`. At a stability of 0 it is the neutral one. */
export function similarDuctM<A>(
  S: Scalar<A>,
  ductHeightM: A,
  stabilityPerM: A,
  heightsM: readonly number[],
): A[] {
  const [D, zeta] = [dual(S), S.mul(ductHeightM, stabilityPerM)];
  const steepness = S.sub(1, S.mul(zeta, D.tangent(heatPsi(D, D.make(zeta, S.one)))));
  const strengthM = S.div(ductHeightM, steepness);
  return heightsM.map((heightM) =>
    S.add(
      evaporationDuct(S, strengthM, heightM),
      S.mul(S.mul(NEUTRAL_GRADIENT, strengthM), heatPsi(S, S.mul(heightM, stabilityPerM))),
    ),
  );
}

/** Standard air, but for one layer across which M falls linearly. */
function layeredDuct<A>(
  S: Scalar<A>,
  { baseM, thicknessM, deficit }: Record<'baseM' | 'thicknessM' | 'deficit', Operand<A>>,
  heightM: number,
): A {
  const insideM = S.min(S.max(S.sub(heightM, baseM), 0), thicknessM);
  const rise = S.mul(STANDARD_GRADIENT, S.sub(heightM, insideM));
  return S.sub(rise, S.mul(deficit, S.div(insideM, thicknessM)));
}

/** M at `heightM` less M at the ground, differentiable in the shape's parameters. */
export function shapeM<A>(S: Scalar<A>, shape: Shape<Operand<A>>, heightM: number): A {
  switch (shape.shape) {
    case 'standard':
      return S.of(STANDARD_GRADIENT * heightM);
    case 'evaporation':
      return evaporationDuct(S, shape.ductHeightM, heightM);
    case 'surface':
      return layeredDuct(S, { ...shape, baseM: 0 }, heightM);
    case 'surface-based':
    case 'elevated':
      return layeredDuct(S, shape, heightM);
  }
}

/** Heights from 0 to `topM`, even in the evaporation duct's logarithm. */
export function evaporationKnotsM(topM: number, intervals: number): number[] {
  const logTop = Math.log1p(topM / SEA_ROUGHNESS_M);
  const lower = Array.from({ length: intervals }, (_, i) => Math.expm1((logTop * i) / intervals));
  return [...lower.map((height) => height * SEA_ROUGHNESS_M), topM];
}

/** The profile continued down to 0, if its lowest points bend as an evaporation duct does. */
export function withEvaporationFoot({ heightsM, m }: Profile): Profile | undefined {
  if (!(heightsM[0] > 0 && heightsM[FOOT.points - 1] <= FOOT.belowM && m[1] < m[0])) return undefined;
  const [lowest, ...higher] = heightsM.slice(1, FOOT.points).map((heightM, i) => {
    const riseM = heightM - heightsM[i];
    const logRise = Math.log((heightM + SEA_ROUGHNESS_M) / (heightsM[i] + SEA_ROUGHNESS_M));
    return {
      ductHeightM: (riseM - (m[i + 1] - m[i]) / NEUTRAL_GRADIENT) / logRise,
      middleM: riseM / logRise,
    };
  });
  // The duct height that a pair of points implies goes as this power of their height: 0 in a logarithm, 1 in a line.
  const powers = higher.map(
    ({ ductHeightM, middleM }) =>
      Math.log(ductHeightM / lowest.ductHeightM) / Math.log(middleM / lowest.middleM),
  );
  if (!powers.every((power) => power > -1 && power < 0.5) || lowest.ductHeightM > FOOT.deepestDuctM)
    return undefined;
  const mOf = (heightM: number): number => evaporationDuct(real, lowest.ductHeightM, heightM);
  const footM = evaporationKnotsM(heightsM[0], FOOT.intervals).slice(0, -1);
  return {
    heightsM: [...footM, ...heightsM],
    m: [...footM.map((heightM) => m[0] + mOf(heightM) - mOf(heightsM[0])), ...m],
  };
}

function cornersM(shape: Shape): number[] {
  switch (shape.shape) {
    case 'standard':
      return [0, 100];
    case 'evaporation':
      return [...evaporationKnotsM(EVAPORATION_TOP_M, EVAPORATION_INTERVALS), shape.ductHeightM];
    case 'surface':
      return [0, shape.thicknessM, 2 * shape.thicknessM];
    case 'surface-based':
    case 'elevated':
      return [0, ...[0, 1, 2].map((layers) => shape.baseM + layers * shape.thicknessM)];
  }
}

/** A named shape as a table. Its thickness must be above 0. */
export function shapeProfile(shape: NamedShape): Profile {
  const heightsM = [...new Set(cornersM(shape))].sort((a, b) => a - b);
  return { heightsM, m: heightsM.map((heightM) => (shape.m0 ?? DEFAULT_M0) + shapeM(real, shape, heightM)) };
}
