// What design-levels.test.ts and design-levels.slow.test.ts share.
import { useCommand } from './support/command.js';

export const link = {
  source: { frequencyHz: 1e9, heightM: 5, beamWidthDeg: 2 },
  receivers: [{ rangeM: 15_000, heightsM: [4] }],
  profile: 'standard',
  budgetDbm: 60,
};

export function useDesignLevelsSetup() {
  const ductwave = useCommand();
  const design = (scenario: object, ...flags: string[]) =>
    ductwave.run(['design', ductwave.write('s.json', scenario), ...flags]);
  return { ductwave, design };
}
