// What profile.test.ts and profile.slow.test.ts share.
import { useCommand } from './support/command.js';

/** A level every 5 m, with noise, and a layer from 0 to 100 m in which M falls by 20. */
const FINE = Array.from({ length: 2000 }, (_, i) => {
  const heightM = 5 * i;
  const m = 350 + 0.118 * heightM - 0.318 * Math.min(heightM, 100) + (i > 30 ? 0.4 * (-1) ** i : 0);
  return `${800 + heightM},${m.toFixed(2)}`;
});

export function useProfileSetup() {
  const ductwave = useCommand();
  const profile = (...flags: string[]) =>
    ductwave.run(['profile', ductwave.write('fine.csv', ['altitude_m,m', ...FINE].join('\n')), ...flags]);
  return { profile };
}
