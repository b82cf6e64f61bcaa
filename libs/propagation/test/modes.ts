// A second method for a rough sea under a duct: its trapped modes, found by shooting. Each mode meets the
// sea at its own angle, where the march gives all of them one.
import { complex, real, sum } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { LIGHT_M_PER_S } from './scenes.js';

const C = complex(real);

/** Miller and Brown's factor, as the mean of a wave's phase over the heights of a sea of sinusoids. */
export function millerBrown(wavenumber, rmsHeightM, sin) {
  const xi = 2 * (wavenumber * rmsHeightM * sin) ** 2;
  const terms = Array.from({ length: 400 }, (_, i) =>
    Math.exp(xi * (Math.cos((Math.PI * (i + 0.5)) / 400) - 1)),
  );
  return terms.reduce((a, b) => a + b) / 400;
}

/** The field in H polarisation of a wide beam over a perfect sea, from the modes that `topM` holds under it. */
export function modalField({ source, profile, receivers }, rmsHeightM, topM, stepM) {
  const k = (2 * Math.PI * source.frequencyHz) / LIGHT_M_PER_S;
  const count = Math.round(topM / stepM);
  const m = Array.from({ length: count + 1 }, (_, j) => mAt(profile, j * stepM));
  /** From a decaying start at the top, down to the sea. */
  const shoot = (level) => {
    const u = Array(count + 1).fill(C.zero);
    u[count - 1] = C.of(1e-100);
    for (let j = count - 1; j > 0; j--) {
      const [re, im] = [2 - 2e-6 * (k * stepM) ** 2 * (m[j] - level.re), 2e-6 * (k * stepM) ** 2 * level.im];
      u[j - 1] = {
        re: re * u[j].re - im * u[j].im - u[j + 1].re,
        im: re * u[j].im + im * u[j].re - u[j + 1].im,
      };
    }
    return u;
  };
  const levels = Array.from(
    { length: 2001 },
    (_, i) => m[count] + ((mAt(profile, stepM) - m[count]) * i) / 2000,
  );
  const signs = levels.map((level) => Math.sign(shoot(C.of(level))[0].re));
  const modes = levels
    .filter((_, i) => i > 0 && signs[i] !== signs[i - 1])
    .map((guess) => {
      const sin = Math.sqrt(2e-6 * Math.max(1e-9, mAt(profile, rmsHeightM) - guess));
      const kept = millerBrown(k, rmsHeightM, sin);
      const depth = C.make(0, -(1 - kept) / (1 + kept) / (k * sin * stepM));
      const miss = (level) => {
        const [ground, above] = shoot(level);
        return C.add(C.div(ground, C.sub(above, ground)), depth);
      };
      let level = C.of(guess);
      for (let round = 0; round < 12; round++)
        level = C.sub(level, C.div(C.mul(miss(level), 1e-6), C.sub(miss(C.add(level, 1e-6)), miss(level))));
      const u = shoot(level).map((value, _, all) => C.div(value, all[1]));
      return {
        level,
        u,
        norm: C.mul(
          sum(
            C,
            u.map((value) => C.mul(value, value)),
          ),
          stepM,
        ),
      };
    });
  const at = (u, heightM) => u[Math.round(heightM / stepM)];
  return receivers.map(({ rangeM, heightM }) =>
    sum(
      C,
      modes.map(({ level, u, norm }) =>
        C.mul(
          C.div(C.mul(at(u, source.heightM), at(u, heightM)), norm),
          C.exp(C.mul(level, C.make(0, 1e-6 * k * rangeM))),
        ),
      ),
    ),
  );
}
