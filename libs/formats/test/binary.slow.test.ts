import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { limits } from 'ductwave/formats';
import { FLIGHT_VARIABLES, geoTiff, netcdf3, netcdf4, zip } from './binary-files.js';
import { left } from './support.js';
import { unpacked, workbook, claiming } from './binary-setup.js';

test.each([
  [
    'a gzip bomb',
    () => Buffer.concat(Array(4000).fill(gzipSync(Buffer.alloc(2 ** 22)))),
    /unpacks to .* 256 MiB/,
  ],
  ['a zip that claims too much', () => claiming(Buffer.alloc(9), 2 ** 31), /unpacks to .* 256 MiB/],
  [
    'files in a zip',
    () =>
      zip(Object.fromEntries(Array.from({ length: limits.archiveFiles + 1 }, (_, i) => [i, ''])), {
        level: 0,
      }),
    /1000 files/,
  ],
  ['rows of a sheet', () => workbook({ A: '<row r="4000000000"><c><v>1</v></c></row>' }), /5000000 rows/],
  ['columns of a sheet', () => workbook({ A: '<row><c r="XFD1"><v>1</v></c></row>' }), /256 columns/],
  ['nesting in a sheet', () => workbook({ A: '<a>'.repeat(99) }), /32 levels/],
  [
    'a string that a sheet repeats',
    () => workbook({ A: '<row><c t="s"><v>0</v></c></row>'.repeat(300) }, [`<t>${'x'.repeat(2 ** 20)}</t>`]),
    /256 MiB/,
  ],
  ['records of netCDF 3', () => netcdf3(FLIGHT_VARIABLES, {}, true).fill(0x7f, 4, 8), /1000000 values/],
  ['a variable of netCDF 4', () => netcdf4(FLIGHT_VARIABLES, {}, 2 ** 30), /1000000 values/],
  ['cells of a GeoTIFF', () => geoTiff([[1]], { tags: { 256: [2 ** 31] } }), /64000000 heights/],
  ['blocks of a GeoTIFF', () => geoTiff([[1]], { tags: { 257: [2 ** 24] } }), /100000 blocks/],
])('the limit on %s holds', async (_, pack, cause) =>
  expect(left(await unpacked(pack()))).toMatchObject({
    kind: 'too-large',
    message: expect.stringMatching(cause),
  }),
);
