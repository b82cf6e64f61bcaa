import { mAt, type Profile } from 'ductwave/atmosphere';

/** The estimate up to its top node, and the scenario's profile above, shifted to meet it. */
export function wholeProfile({ heightsM, m }: Profile, background: Profile): Profile {
  const topM = Math.max(...heightsM);
  const above = background.heightsM.filter((heightM) => heightM > topM);
  const shift = m[m.length - 1] - mAt(background, topM);
  return {
    heightsM: [...heightsM, ...above],
    m: [...m, ...above.map((heightM) => mAt(background, heightM) + shift)],
  };
}
