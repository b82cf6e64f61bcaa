// What the designs' texts share.
import type { DesignBasis } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import { fixed, rounded } from '../io/table.js';
import { evenSample } from '../../../common/src/thinning.js';

const MAX_HEIGHTS_SHOWN = 32;

export function rowsShown(heightsM: readonly number[]): number[] {
  const sample = evenSample<number>(MAX_HEIGHTS_SHOWN);
  for (const index of heightsM.keys()) sample.add(index);
  return sample.items();
}

/** In the form that a scenario file takes. */
export function receiversYaml(receivers: readonly Receiver[]): string {
  const masts = [...new Set(receivers.map(({ rangeM }) => rangeM))].map((rangeM) => {
    const heightsM = receivers
      .filter((receiver) => receiver.rangeM === rangeM)
      .map(({ heightM }) => rounded(heightM));
    return `  - { rangeM: ${rangeM}, heightsM: [${heightsM.join(', ')}] }\n`;
  });
  return `receivers:\n${masts.join('')}`;
}

export const percent = (share: number): string => `${fixed(100 * share, 0)}%`;

export function basisText({ readings, noiseDb, family, isFamilyAssumed }: DesignBasis): string {
  const assumed = `The scenario names no kind of duct, so the ${family} duct is assumed. Set inversion.family for another.\n`;
  return `One time step of ${readings}, with ${noiseDb} dB of noise, in the ${family} family.\n${isFamilyAssumed ? assumed : ''}`;
}
