import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, test } from 'vitest';
import { cutTerrain, readProfiles, readTerrain, unpack, type Input, type Parsed } from 'ductwave/formats';
import { runs } from '../../../tools/property-settings.js';
import {
  FLIGHT_VARIABLES,
  geoTiff,
  netcdf3,
  netcdf4,
  sheetRows,
  workbookParts,
  zip,
} from './binary-files.js';
import { igraRaw, LEVELS } from './sounding-files.js';
import { input } from './support.js';

/** Counts and offsets go wrong most at their extremes. */
const SPLINTERS = [
  [0],
  [255],
  [127, 255, 255, 255],
  [255, 255, 255, 127],
  [0, 0, 0, 0],
  [1, 0, 0, 0],
  [0, 0, 0, 1],
];

const edit = fc.record({
  at: fc.noBias(fc.nat()),
  bytes: fc.oneof(
    fc.constantFrom(...SPLINTERS),
    fc.array(fc.nat(255), { maxLength: 3 }),
    fc.array(fc.integer({ min: 44, max: 57 }), { maxLength: 3 }),
  ),
  removed: fc.option(fc.nat(9), { freq: 2 }),
});

/** Bytes are written over others, or in place of more or fewer. */
const mangled = (sample: Uint8Array) =>
  fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      Uint8Array.from(
        edits.reduce(
          (sofar, { at, bytes, removed }) =>
            sofar.toSpliced(at % sofar.length, at % 4 ? bytes.length : (removed ?? 0), ...bytes),
          [...sample],
        ),
      ),
    );

const leaves = (value: unknown): unknown[] =>
  typeof value === 'object' && value ? Object.values(value).flatMap(leaves) : [value];

type Read = (file: Input) => Parsed<unknown>;
const outcomeOf = async (bytes: Uint8Array, read: Read) =>
  E.flatMap(await unpack(input(bytes, 'data')), (file) => read(file));

function expectValueOrFailure(result: Parsed<unknown>) {
  if (E.isRight(result))
    expect(leaves(result.right).filter((leaf) => typeof leaf === 'number' && !Number.isFinite(leaf))).toEqual(
      [],
    );
  else
    expect(result.left).toMatchObject({
      kind: expect.stringMatching(/^(bad-input|too-large)$/),
      message: expect.stringMatching(/^data\b.*: \S/),
    });
}

const cut: Read = (tile) =>
  cutTerrain([tile], {
    from: { latitudeDeg: 44.995, longitudeDeg: 7.005 },
    to: { latitudeDeg: 44.985, longitudeDeg: 7.025 },
  });
const ROWS = [
  [10, 20, 30],
  [40, 40, 40],
];
const BOOK = workbookParts(
  { A: sheetRows(['time', '<c t="s"><v>0</v></c>', 'm'], [[45353.5, 1], 0, 330], [[45353.5, 1], 100, 341]) },
  ['<t>height</t>'],
);
const FLAGGED = {
  ...FLIGHT_VARIABLES,
  qc_rh: { values: [0, 0, 0, 1, 0], isShort: true, attributes: { bit_1_assessment: 'Bad' } },
};
const GPX =
  '<gpx><trkpt lat="1" lon="2"><ele>3</ele></trkpt>\n<trkpt lat="1.1" lon="2"><ele>4.5</ele></trkpt></gpx>';

describe.each([
  ['gzip', readProfiles, gzipSync(igraRaw(LEVELS))],
  ['zip', readProfiles, await zip({ 'a.txt': igraRaw(LEVELS) })],
  ['a workbook', readProfiles, await zip(BOOK)],
  ['netCDF 3', readProfiles, netcdf3(FLAGGED)],
  ['netCDF 3 in records', readProfiles, netcdf3(FLAGGED, {}, true)],
  ['netCDF 4', readProfiles, await netcdf4(FLAGGED)],
  ['a plain GeoTIFF', cut, geoTiff(ROWS, { tags: { 42113: '-99' } })],
  ['a deflated GeoTIFF', cut, geoTiff(ROWS, { packing: 'deflate' })],
  ['a GeoTIFF in LZW', cut, geoTiff(ROWS, { packing: 'lzw' })],
  ['GPX', readTerrain, Buffer.from(GPX)],
  ['an ITM profile', readTerrain, Buffer.from('6,25.5,10,11,12,13,12,11,10')],
  ['map coordinates', readTerrain, Buffer.from('x,y,z\n5000,4100,2\n5040,4130,10\n5080,4160,9\n')],
] as [string, Read, Uint8Array][])('%s', (_, read, sample) => {
  test('mangled, gives finite values or a typed failure', async () => {
    const whole = await outcomeOf(sample, read);
    expect(whole).toMatchObject({ _tag: 'Right' });
    await fc.assert(
      fc.asyncProperty(mangled(sample), async (bytes) => expectValueOrFailure(await outcomeOf(bytes, read))),
      runs(150),
    );
    // A decoder that is loaded once must take no harm from them.
    expect(await outcomeOf(sample, read)).toEqual(whole);
  });

  test('cut short, does the same', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(sample.length), async (length) =>
        expectValueOrFailure(await outcomeOf(sample.subarray(0, length), read)),
      ),
      runs(40),
    ));
});

test('so does a sound archive of a mangled workbook', () =>
  fc.assert(
    fc.asyncProperty(
      fc
        .constantFrom(...Object.entries(BOOK))
        .chain(([part, xml]) => mangled(Buffer.from(xml)).map((bytes) => ({ [part]: bytes }))),
      async (changed) =>
        expectValueOrFailure(await outcomeOf(await zip({ ...BOOK, ...changed }, { level: 0 }), readProfiles)),
    ),
  ));
