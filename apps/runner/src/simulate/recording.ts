// What the receivers record of a field: its kind, its noise and its floor.
import type { Scenario } from 'ductwave/inversion';
import type { ReadingKind } from '../arguments.js';
import { badInput } from '../../../common/src/errors.js';
import type { Field } from '../../../common/src/fields.js';

export interface RecordingOptions {
  readonly readings?: ReadingKind;
  readonly snr?: number;
  readonly noiseDb?: number;
  readonly seed?: number;
}

export interface Recorded extends Field {
  /** One for each sample, unless the field itself is recorded. */
  readonly levelsDb?: readonly number[];
}

export function checkRecording(path: string, scenario: Scenario, options: RecordingOptions): void {
  const { readings = 'field', snr, noiseDb, seed } = options;
  if (readings === 'field' && noiseDb !== undefined)
    throw badInput(
      '--noise-db is for --readings power, loss or clutter. Give one of those, or --snr for the field.',
    );
  if (readings !== 'field' && snr !== undefined)
    throw badInput(`--snr is the noise of a field. With --readings ${readings}, give --noise-db.`);
  const noiseFlag = readings === 'field' ? '--snr' : '--noise-db';
  if (seed !== undefined && (snr ?? noiseDb) === undefined)
    throw badInput(`--seed chooses the noise that ${noiseFlag} adds. Give ${noiseFlag} too.`);
  if (readings === 'power' && scenario.budgetDbm === undefined)
    throw badInput(
      `${path}: --readings power needs budgetDbm, the transmitted power plus both antennas' gains. Add it, or take --readings loss.`,
    );
}

/** Each field that it is given gets a fresh draw of the noise. */
export async function recorderFor(
  scenario: Scenario,
  { readings = 'field', snr, noiseDb = 0, seed = 1 }: RecordingOptions,
): Promise<(field: Field) => Recorded> {
  if (readings === 'field')
    return snr === undefined ? (field) => field : (await import('./noise.js')).noiseSource(snr, seed);
  return (await import('./noise.js')).levelSource(scenario, readings, noiseDb, seed);
}
