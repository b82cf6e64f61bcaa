import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, test } from 'vitest';
import { readProfiles } from 'ductwave/formats';
import { runs } from '../../../tools/property-settings.js';
import { bufkit, gsl, LEVELS, meteomodem, ncarClass, trackerLog, vaisala } from './sounding-files.js';
import { input } from './support.js';
import { ASCENT, DRIER, WEATHER, timed } from './soundings-setup.js';

describe.each([
  ['Vaisala', vaisala(ASCENT)],
  ['Meteomodem', meteomodem(ASCENT)],
  ['CLASS', ncarClass([...ASCENT, ...DRIER.toReversed()])],
  ['GSL', gsl(LEVELS)],
  ['BUFKIT', bufkit(ASCENT)],
  ['a tracker', trackerLog([[undefined, 50], ...ASCENT.map(([, z, t]) => [undefined, z, t, 50])])],
  ['stacked flights', timed([...ASCENT, ...DRIER], undefined, WEATHER.replace('altitude', 'height'))],
])('%s, mangled', (_, sample) => {
  const splinter = fc.constantFrom(
    '',
    ...'\n\t ,;"#-+./e09',
    '1e999',
    '1e-320',
    'NaN',
    '-1',
    '99999',
    '/////',
  );
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.oneof(fc.nat(3), fc.nat(80)), splinter), {
    minLength: 1,
    maxLength: 4,
  });

  test('gives finite M at rising heights, or a located failure', () =>
    fc.assert(
      fc.property(edits, (changes) => {
        const text = changes.reduce(
          (sofar, [at, cut, put]) => sofar.slice(0, at) + put + sofar.slice(at + cut),
          sample,
        );
        const result = readProfiles(input(text));
        if (E.isLeft(result)) return void expect(result.left.message).toMatch(/^data\.csv(, line \d+)?: \S/);
        expect(result.right.warnings.join()).not.toMatch(/NaN|Infinity|undefined/);
        for (const { profile, time, elevationM = 0 } of result.right.profiles) {
          expect([time, elevationM, ...profile.m, ...profile.heightsM].every(Number.isFinite)).toBe(true);
          expect(profile.heightsM.every((heightM, i, all) => i === 0 || heightM > all[i - 1])).toBe(true);
        }
      }),
      runs(300),
    ));
});
