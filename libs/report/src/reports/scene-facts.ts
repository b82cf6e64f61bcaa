import type { Scenario } from 'ductwave/inversion';
import type { Fact } from '../page/page.js';
import { frequencyText, significant } from '../wording.js';

export const sceneFacts = (
  { source, receivers, receiversMove }: Scenario,
  otherFrequenciesHz: readonly number[] = [],
): Fact[] => [
  ['Frequency', [source.frequencyHz, ...otherFrequenciesHz].map(frequencyText).join(', ')],
  ['Antenna', `${significant(source.heightM, 4)} m high, ${source.polarization} polarised`],
  ['Receivers', receiversMove ? 'moving' : String(receivers.length)],
];
