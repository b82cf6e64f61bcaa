import { describe, expect, it } from 'vitest';
import { limits, readProfiles } from 'ductwave/formats';
import { input, left } from './support.js';

describe('an NDBC file', () => {
  it('is refused past the limit', () => {
    const rows = Array.from(
      { length: limits.bulkReadings + 1 },
      (_, i) => `${new Date(6e4 * i).toISOString().slice(0, 16).replace(/\D/g, ' ')} 6 17 18 12`,
    );
    expect(left(readProfiles(input(`#YY MM DD hh mm WSPD ATMP WTMP DEWP\n${rows.join('\n')}`))).kind).toBe(
      'too-large',
    );
  });
});
