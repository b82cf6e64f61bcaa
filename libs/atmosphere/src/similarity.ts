// COARE 3.6's stability functions ψ(ζ), where ζ is height over the Obukhov length. They are what stability
// takes from a logarithmic profile.
import { branch, type Operand, type Scalar } from 'ductwave/algebra';

const ROOT_3 = Math.sqrt(3);
const DECAY = 0.35;

/** The limit of free convection. */
function convective<A>(S: Scalar<A>, zeta: A, coefficient: number): A {
  const y = S.cbrt(S.sub(1, S.mul(coefficient, zeta)));
  const logarithm = S.log(S.div(S.add(1, S.mul(y, S.add(1, y))), 3));
  const angle = S.sub(S.atan(S.div(S.add(1, S.mul(2, y)), ROOT_3)), Math.PI / 3);
  return S.sub(S.mul(1.5, logarithm), S.mul(ROOT_3, angle));
}

/** The Kansas form near neutral, giving way to free convection. */
function unstable<A>(S: Scalar<A>, zeta: A, kansas: A, coefficient: number): A {
  const square = S.mul(zeta, zeta);
  return S.div(S.add(kansas, S.mul(square, convective(S, zeta, coefficient))), S.add(1, square));
}

/** The term of Beljaars and Holtslag's forms that fades in very stable air. */
const fading = <A>(S: Scalar<A>, zeta: A): A =>
  S.add(S.mul(S.sub(zeta, 5 / DECAY), S.exp(S.mul(-DECAY, zeta))), 5 / DECAY);

/** Traced code runs both sides, so each is given only its own sign of ζ. */
const bySign = <A>(S: Scalar<A>, zeta: Operand<A>, under: (zeta: A) => A, over: (zeta: A) => A): A =>
  branch(
    S,
    zeta,
    0,
    () => under(S.ifLess(zeta, 0, zeta, 0)),
    () => over(S.ifLess(zeta, 0, 0, zeta)),
  );

export const windPsi = <A>(S: Scalar<A>, zeta: Operand<A>): A =>
  bySign(
    S,
    zeta,
    (z) => {
      const square = S.sqrt(S.sub(1, S.mul(15, z)));
      const x = S.sqrt(square);
      const logarithm = S.log(S.div(S.mul(S.abs2(S.add(1, x)), S.add(1, square)), 8));
      return unstable(S, z, S.add(S.sub(logarithm, S.mul(2, S.atan(x))), Math.PI / 2), 10.15);
    },
    (z) => S.neg(S.add(S.mul(0.7, z), S.mul(0.75, fading(S, z)))),
  );

/** For heat and moisture alike. */
export const heatPsi = <A>(S: Scalar<A>, zeta: Operand<A>): A =>
  bySign(
    S,
    zeta,
    (z) => unstable(S, z, S.mul(2, S.log(S.div(S.add(1, S.sqrt(S.sub(1, S.mul(15, z)))), 2))), 34.15),
    (z) => S.sub(1, S.add(S.pow(S.add(1, S.mul(2 / 3, z)), 1.5), S.mul(2 / 3, fading(S, z)))),
  );
