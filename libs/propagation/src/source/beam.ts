import { type Complex, complex, interpolate, real, type Scalar } from 'ductwave/algebra';
import { RAD_PER_DEG, wavenumberPerM } from '../physics.js';
import type { Antenna, AntennaPattern, Source } from '../scene.js';

const HALF_POWER_DB = 10 * Math.log10(2);

/** An antenna's field g(z), with no ground. */
export interface Beam<A> {
  /** The half-width w of the aperture. */
  readonly apertureM: A;
  /** ∫ g(z) exp(−ip(z − originM)) dz at the vertical wavenumber p. Its size is 1 on the axis. */
  readonly spectrum: (perM: Complex<A>, originM: number) => Complex<A>;
  /** g itself; a tabulated pattern has none. */
  readonly fieldAt?: (heightM: A) => Complex<A>;
}

const peakDb = ({ gainsDb }: AntennaPattern): number => gainsDb.reduce((a, b) => Math.max(a, b));

/** The elevations between which the pattern is within `dropDb` of its peak, widened to the next points. */
function patternSpanDeg(pattern: AntennaPattern, dropDb: number): [number, number] {
  const { anglesDeg, gainsDb } = pattern;
  const leastDb = peakDb(pattern) - dropDb;
  const [first, last] = [gainsDb.findIndex((g) => g >= leastDb), gainsDb.findLastIndex((g) => g >= leastDb)];
  return [anglesDeg[Math.max(0, first - 1)], anglesDeg[Math.min(anglesDeg.length - 1, last + 1)]];
}

export function apertureM<A>(S: Scalar<A>, source: Source, beamWidthDeg: A): A {
  const span = source.pattern && patternSpanDeg(source.pattern, HALF_POWER_DB);
  const halfWidthRad = S.mul(span ? span[1] - span[0] : beamWidthDeg, RAD_PER_DEG / 2);
  return S.div(Math.sqrt(2 * Math.LN2) / wavenumberPerM(source), S.sin(halfWidthRad));
}

/** The sine of the steepest elevation, up or down, at which the beam still has `amplitude` of its peak. */
export function beamReachSin({ pattern, tiltDeg, beamWidthDeg }: Source, amplitude: number): number {
  if (pattern) {
    const edgesDeg = patternSpanDeg(pattern, -20 * Math.log10(amplitude)).map((edge) =>
      Math.abs(edge + tiltDeg),
    );
    return Math.sin(Math.min(90, Math.max(...edgesDeg)) * RAD_PER_DEG);
  }
  const spreadSin =
    Math.sin((beamWidthDeg * RAD_PER_DEG) / 2) * Math.sqrt((-2 * Math.log(amplitude)) / Math.LN2);
  return Math.abs(Math.sin(tiltDeg * RAD_PER_DEG)) + spreadSin;
}

/** How far the beam is under its peak at an elevation. */
export function patternLossDb({ pattern, tiltDeg, beamWidthDeg }: Source, elevationRad: number): number {
  if (!pattern) {
    const offAxisSin = Math.sin(elevationRad) - Math.sin(tiltDeg * RAD_PER_DEG);
    return HALF_POWER_DB * (offAxisSin / Math.sin((beamWidthDeg * RAD_PER_DEG) / 2)) ** 2;
  }
  const [{ anglesDeg, gainsDb }, angleDeg] = [pattern, elevationRad / RAD_PER_DEG - tiltDeg];
  return angleDeg < anglesDeg[0] || angleDeg > anglesDeg[anglesDeg.length - 1]
    ? Infinity
    : peakDb(pattern) - interpolate(real, anglesDeg, gainsDb, angleDeg);
}

/** The beam as seen from a grid whose floor slopes by `slopeSin`; `antenna.heightM` is above that floor. */
export function beamOf<A>(S: Scalar<A>, source: Source, antenna: Antenna<A>, slopeSin: number): Beam<A> {
  const C = complex(S);
  const k = wavenumberPerM(source);
  const w = apertureM(S, source, antenna.beamWidthDeg);
  const axisPerM = S.mul(S.sub(S.sin(S.mul(antenna.tiltDeg, RAD_PER_DEG)), slopeSin), k);
  const offAxis = (p: Complex<A>): Complex<A> => C.sub(p, C.fromReal(axisPerM));
  const axisPhase = S.mul(axisPerM, antenna.heightM);
  const delay = (p: Complex<A>, originM: number): Complex<A> => {
    const { re, im } = C.scale(p, S.sub(antenna.heightM, originM));
    return { re: im, im: S.sub(axisPhase, re) };
  };

  const { pattern } = source;
  if (!pattern) {
    return {
      apertureM: w,
      spectrum: (p, originM) => {
        const spread = C.scale(offAxis(p), S.mul(w, 0.5));
        return C.exp(C.sub(delay(p, originM), C.mul(spread, spread)));
      },
      fieldAt: (heightM) => {
        const exponent = C.make(
          S.neg(S.abs2(S.div(S.sub(heightM, antenna.heightM), w))),
          S.mul(axisPerM, heightM),
        );
        return C.scale(C.exp(exponent), S.div(1 / Math.sqrt(Math.PI), w));
      },
    };
  }

  const { anglesDeg } = pattern;
  const topDb = peakDb(pattern);
  const logAmplitudes = pattern.gainsDb.map((gainDb) => S.of(((gainDb - topDb) * Math.LN10) / 20));
  return {
    apertureM: w,
    spectrum: (p, originM) => {
      const elevationSin = S.add(S.div(p.re, k), slopeSin);
      if (Math.abs(S.primal(elevationSin)) >= 1) return C.zero;
      const angleDeg = S.sub(S.div(S.asin(elevationSin), RAD_PER_DEG), antenna.tiltDeg);
      if (S.primal(angleDeg) < anglesDeg[0] || S.primal(angleDeg) > anglesDeg[anglesDeg.length - 1])
        return C.zero;
      return C.exp(C.add(delay(p, originM), C.fromReal(interpolate(S, anglesDeg, logAmplitudes, angleDeg))));
    },
  };
}
