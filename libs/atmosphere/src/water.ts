// Sea and fresh water by ITU-R P.527-6: two Debye relaxations and the salt's conduction.
// t is in °C, s in g/kg and frequencies in GHz.
import type { Complex } from 'ductwave/algebra';

const polynomial = (x: number, ...coefficients: number[]): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient);

function ionicConductivitySPerM(t: number, s: number): number {
  const standardSea = polynomial(t, 2.903602, 8.607e-2, 4.738817e-4, -2.991e-6, 4.3047e-9);
  const ratioAt15C = polynomial(s, 0, 37.5109, 5.45216, 1.4409e-2) / polynomial(s, 1004.75, 182.283, 1);
  const a0 = polynomial(s, 6.9431, 3.2841, -9.9486e-2) / polynomial(s, 84.85, 69.024, 1);
  const a1 = polynomial(s, 49.843, -0.2276, 0.198e-2);
  return standardSea * ratioAt15C * (1 + (a0 * (t - 15)) / (a1 + t));
}

/** strength / (1 − i ratio) */
const relaxation = (strength: number, ratio: number): Complex => ({
  re: strength / (1 + ratio ** 2),
  im: (strength * ratio) / (1 + ratio ** 2),
});

/** The complex relative permittivity. Loss is a positive imaginary part. */
export function waterPermittivity(frequencyGHz: number, t: number, s: number): Complex {
  const theta = 300 / (t + 273.15) - 1;
  const pureStatic = 77.66 + 103.3 * theta;
  const pureGHz = polynomial(theta, 20.2, -146.4, 316);

  const low = pureStatic * Math.exp(s * (-3.3333e-3 + 4.74868e-6 * s));
  const middle = 0.0671 * pureStatic * Math.exp(s * (-6.28908e-3 + 1.76032e-4 * s - 9.22144e-5 * t));
  const high = (3.52 - 7.52 * theta) * (1 + s * (-2.04265e-3 + 1.57883e-4 * t));
  const firstGHz = pureGHz * (1 + s * polynomial(t, 2.3232e-3, -7.9208e-5, 3.6764e-6, -3.5594e-7, 8.9795e-9));
  const secondGHz = 39.8 * pureGHz * (1 + s * (-1.99723e-2 + 1.81176e-4 * t));

  const first = relaxation(low - middle, frequencyGHz / firstGHz);
  const second = relaxation(middle - high, frequencyGHz / secondGHz);
  return {
    re: first.re + second.re + high,
    im: first.im + second.im + (18 * ionicConductivitySPerM(t, s)) / frequencyGHz,
  };
}
