/**
 * Waves weaken the sea's coherent reflection by Miller and Brown's factor. The ground's condition holds for all
 * angles at once, so each stretch of water gets the impedance that is right at the angle at which rays strike it.
 */
import { besselI0e, type Complex, complex, type Operand, type Scalar } from 'ductwave/algebra';
import { groundAlong } from './discrete/surface.js';
import { pathEndM } from './mesh/plan.js';
import { meanGradient, STEEPEST_SIN, TURNED_SLOPE } from './mesh/rays.js';
import { INDEX_PER_M_UNIT } from './physics.js';
import type { Scene } from './scene.js';

/** Of the grazing angles of neighbouring stretches. */
const ANGLE_RATIO = 1.15;
const SHALLOWEST_SIN = 2e-4;
/** The rays' curvature is rounded to this gradient of M, so that like profiles cut the sea alike. */
const GRADIENT_STEP = 0.02;
const BISECTIONS = 30;

/** The air that can bend a ray back to the sea within the path lies under this. */
export const turningTopM = (scene: Scene): number =>
  scene.receivers.reduce((most, { heightM }) => Math.max(most, heightM), scene.source.heightM) +
  TURNED_SLOPE * pathEndM(scene);

/** Of rays that pass above any duct, against a flat sea. */
function rayCurvaturePerM(scene: Scene): number {
  const gradient = meanGradient(scene.profile, turningTopM(scene));
  return INDEX_PER_M_UNIT * GRADIENT_STEP * Math.max(0, Math.round(gradient / GRADIENT_STEP));
}

/**
 * Water between two ranges, in stretches, each with the angle at which the antenna's rays would strike it but for
 * a duct. The angles go no further than those of the rays that the water sends on to a receiver.
 */
export function grazingStretches(
  scene: Scene,
  fromM: number,
  toM: number,
): { fromM: number; grazingSin: number }[] {
  const [groundM, curvature] = [groundAlong(scene.terrain), rayCurvaturePerM(scene)];
  const waterM = groundM((fromM + Math.min(toM, pathEndM(scene))) / 2);
  const antennaM = Math.max(0, scene.source.heightM - waterM);
  const slopeFrom = (heightM: number, distanceM: number): number =>
    heightM / distanceM - (curvature * distanceM) / 2;
  const reflectedSins = scene.receivers.map(({ rangeM, heightM }) => {
    const receiverM = Math.max(0, groundM(rangeM) + heightM - waterM);
    let [nearM, farM] = [0, rangeM];
    for (let i = 0; i < BISECTIONS; i++) {
      const x = (nearM + farM) / 2;
      if (slopeFrom(antennaM, x) > slopeFrom(receiverM, rangeM - x)) nearM = x;
      else farM = x;
    }
    const slope = Math.max(slopeFrom(antennaM, farM), slopeFrom(receiverM, rangeM - nearM));
    return Math.min(STEEPEST_SIN, Math.max(SHALLOWEST_SIN, slope / Math.hypot(1, slope)));
  });
  const [steepest, shallowest] = [Math.max, Math.min].map((pick) =>
    reflectedSins.reduce((a, b) => pick(a, b)),
  );
  const gaps = Math.round(Math.log(steepest / shallowest) / Math.log(ANGLE_RATIO));
  const sinAt = (gap: number): number => steepest * (shallowest / steepest) ** (gaps > 0 ? gap / gaps : 0.5);
  const struckAtM = (sin: number): number => {
    const slope = sin / Math.sqrt(1 - sin ** 2);
    return (2 * antennaM) / (slope + Math.sqrt(slope ** 2 + 2 * curvature * antennaM));
  };
  return Array.from({ length: gaps + 1 }, (_, gap) => ({
    fromM: Math.max(fromM, gap > 0 ? struckAtM(sinAt(gap - 0.5)) : 0),
    grazingSin: sinAt(gap),
  })).filter((stretch, i, all) =>
    stretch.fromM === fromM || stretch.fromM < toM ? stretch.fromM !== all[i + 1]?.fromM : false,
  );
}

/** The share of its amplitude that a wave keeps, against a smooth sea. */
export const coherentShare = <A>(
  S: Scalar<A>,
  wavenumberPerM: number,
  rmsHeightM: Operand<A>,
  sin: Operand<A>,
): A => besselI0e(S, S.mul(2, S.abs2(S.mul(wavenumberPerM, S.mul(rmsHeightM, sin)))));

export const struckSin = <A>(S: Scalar<A>, grazingSin: number, trapping: Operand<A>): A =>
  S.sqrt(S.add(grazingSin ** 2, S.mul(2 * INDEX_PER_M_UNIT, trapping)));

/** The η that reflects a wave at this angle as `smooth` does, times the share. */
export function roughImpedance<A>(S: Scalar<A>, smooth: Complex<A>, sin: A, share: A): Complex<A> {
  const C = complex(S);
  const [angle, lost] = [C.fromReal(sin), S.div(S.sub(1, share), S.add(1, share))];
  return C.div(C.scale(C.add(smooth, C.scale(angle, lost)), sin), C.add(angle, C.scale(smooth, lost)));
}
