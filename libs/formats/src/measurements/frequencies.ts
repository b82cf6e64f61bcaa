import type { Reading, Scenario } from 'ductwave/inversion';
import { limits } from '../limits.js';
import { refuse, refuseSize } from '../text/refusal.js';
import type { MeasurementRow } from './layout.js';

const FREQUENCY_TOLERANCE = 1e-6;

/** Matches rows to a scenario's frequencies. */
export class Frequencies {
  /** The source's frequency, the scenario's others, then those found in the rows. */
  readonly allHz: number[];

  constructor(
    scenario: Scenario,
    private readonly newFrequency: 'add' | 'refuse',
  ) {
    this.allHz = [scenario.source.frequencyHz, ...(scenario.otherFrequenciesHz ?? [])];
  }

  indexOf(row: MeasurementRow): number {
    if (!row.header.fields.has('frequency')) return 0;
    const frequencyHz = row.required('frequency');
    const known = this.allHz.findIndex((hz) => Math.abs(hz / frequencyHz - 1) <= FREQUENCY_TOLERANCE);
    if (known >= 0) return known;
    if (this.newFrequency === 'refuse')
      refuse(
        `the scenario has no frequency of ${frequencyHz} Hz. A live stream needs each one in advance: ` +
          'list it under otherFrequenciesHz.',
        row.line,
      );
    if (this.allHz.length === limits.frequencies)
      refuseSize(`the table has more than the limit of ${limits.frequencies} frequencies.`, row.line);
    return this.allHz.push(frequencyHz) - 1;
  }

  /** A reading at the source's frequency does not state it. */
  stated(index: number): Pick<Reading, 'frequencyHz'> {
    return index > 0 ? { frequencyHz: this.allHz[index] } : {};
  }
}
