import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { needsUnpacking, readProfiles, readTerrain, unpack } from 'ductwave/formats';
import { FLIGHT_VARIABLES, geoTiff, netcdf3, sheetRows, zip } from './binary-files.js';
import { igraRaw, LEVELS } from './sounding-files.js';
import { input, left, right } from './support.js';
import { unpacked, workbook, claiming } from './binary-setup.js';

const TABLE = 'height_m,m\n0,330\n100,341.5\n';
const profilesOf = async (content: Uint8Array | Promise<Uint8Array>) =>
  right(readProfiles(right(await unpacked(content))));
const textOf = async (content: Promise<Uint8Array>) => right(await unpacked(content)).content;

test('text passes through as it is', async () => {
  const text = input(Buffer.from(`BUFR and GRIB are named in this title\n${TABLE}`));
  expect(needsUnpacking(text.content as Uint8Array)).toBe(false);
  expect(right(await unpack(text))).toBe(text);
  expect(right(readProfiles(text)).format).toBe('table');
});

describe('archives', () => {
  const igra = igraRaw(LEVELS);

  test.each([
    ['gzip', () => gzipSync(igra)],
    [
      'two gzips joined',
      () => Buffer.concat([igra.slice(0, 99), igra.slice(99)].map((part) => gzipSync(part))),
    ],
    ['zip', () => zip({ 'a/data.txt': igra, '__MACOSX/a/._data.txt': 'x', 'README.txt': 'Notes' })],
    ['a gzip in a zip', () => zip({ 'data.gz': gzipSync(igra) })],
  ])('%s reads as the text in it', async (_, pack) =>
    expect(await profilesOf(pack())).toEqual(right(readProfiles(input(igra)))),
  );

  test('a fault is laid to the file within', async () =>
    expect(left(readProfiles(right(await unpacked(zip({ 'a/b.csv': `${TABLE}9,x` }))))).message).toMatch(
      /^data \(b.csv\), line 4/,
    ));

  const changed = (bytes: Uint8Array) =>
    Buffer.from(Buffer.from(bytes).toString('latin1').replace('341.5', '941.5'), 'latin1');

  test.each([
    [
      'several files',
      () => zip({ 'a.csv': TABLE, 'b.csv': TABLE }),
      /2 files, such as "a.csv", "b.csv". Unpack/,
    ],
    ['no file', () => zip({}), /no data file/],
    ['a password', () => zip({ 'a.csv': TABLE }, { password: 'x' }), /password/],
    ['archives without end', () => gzipSync(gzipSync(gzipSync(gzipSync(TABLE)))), /archives within archives/],
    ['a changed digit in a gzip', () => changed(gzipSync(TABLE, { level: 0 })), /damaged/],
    ['a changed digit in a zip', async () => changed(await zip({ 'a.csv': TABLE }, { level: 0 })), /damaged/],
    ['an OpenDocument sheet', () => zip({ mimetype: 'x', 'content.xml': '' }), /as .xlsx or CSV/],
  ])('%s is refused', async (_, pack, cause) => expect(left(await unpacked(pack())).message).toMatch(cause));
});

describe('a workbook', () => {
  test('is read from its first shown sheet with numbers', async () => {
    const data = sheetRows(
      ['<c t="s"><v>0</v></c>', 'm'],
      [[0, 5], 330],
      [[100, 5], '<c><f>B2+11.5</f><v>341.5</v></c>'],
    );
    const book = await workbook({ Notes: sheetRows(['Mast 2']), Hidden: sheetRows([1]), Data: data }, [
      '<r><t>height</t></r><r><t>_m</t></r><rPh><t>x</t></rPh>',
    ]);
    expect(right(await unpacked(book)).name).toBe('data (sheet "Data")');
    expect(await profilesOf(book)).toEqual(right(readProfiles(input(TABLE))));
  });

  test('gives dates, times and percentages as they are shown', async () => {
    const cells = sheetRows([[45353.5451388889, 1], [45353, 1], [45353, 2], [0.75, 3], [0.81, 4], 45353]);
    expect(await textOf(workbook({ A: cells }))).toBe(
      '2024-03-02T13:05:00\t2024-03-02T00:00:00\t2024-03-02\t18:00:00\t81%\t45353',
    );
    expect(await textOf(workbook({ A: sheetRows([[43891, 2], 1]) }, [], '<workbookPr date1904="1"/>'))).toBe(
      '2024-03-02\t1',
    );
  });

  test('keeps each cell in its column and on its line', async () =>
    expect(
      await textOf(
        workbook({
          A: '<row r="3"><c r="B3"><v>1</v></c><c r="D3" t="str"><v>a\n&quot;b</v></c><c r="XFD3" s="1"/></row>',
        }),
      ),
    ).toBe('\n\n\t1\t\t"a ""b"'));

  test.each([
    [sheetRows([1, '<c r="B1"><f>A1</f><v></v></c>']), /formula in cell "B1"/],
    [sheetRows([1, '<c r="B1"><f>A1</f><v>0</v></c>']), /formula in cell "B1"/],
    [sheetRows(['words']), /no sheet .* holds numbers/],
  ])('is refused where it has no values (%#)', async (rows, cause) =>
    expect(left(await unpacked(workbook({ A: rows }, [], '<calcPr fullCalcOnLoad="1"/>'))).message).toMatch(
      cause,
    ),
  );
});

test.each([
  ['BUFR\0\x10\0\x04', /BUFR.*bufr_dump/],
  ['\x01\r\r\n123\r\r\nIUSD01 EDZW 011200\r\r\nBUFR\0\x10\0\x04', /BUFR.*bufr_dump/],
  ['GRIB\0\0\0\x02', /GRIB.*grib_ls/],
  ['\xd0\xcf\x11\xe0', /\.xls.*Save the sheet/],
  ['BZh91AY&SY', /bzip2.*bunzip2/],
  ['CDF\x05', /nccopy/],
  [`${'a.csv'.padEnd(100, '\0')}0000644\x000001750\0`, /tar -xf/],
])('a foreign kind is refused by name, also from within a gzip (%#)', async (opening, cause) => {
  const bytes = Buffer.from(opening, 'latin1');
  expect(left(readProfiles(input(bytes))).message).toMatch(cause);
  expect(left(readTerrain(right(await unpacked(gzipSync(bytes))))).message).toMatch(cause);
});

test('a file that was not unpacked, or is of the wrong use, says so', async () => {
  const sounding = netcdf3(FLIGHT_VARIABLES);
  expect(left(readProfiles(input(sounding))).message).toMatch(/netCDF.*unpack\(\)/);
  expect(left(readTerrain(right(await unpacked(sounding)))).message).toMatch(/only as a profile/);
  expect(left(readTerrain(right(await unpacked(geoTiff([[1]]))))).message).toMatch(/map of heights.*tiles/);
});

test.each([
  ['a zip', () => claiming(Buffer.alloc(2 ** 22), 9)],
  ['a GeoTIFF', () => geoTiff([Array(99999).fill(1)], { packing: 'deflate', tags: { 256: [2] } })],
])('%s that holds more than it claims is damaged', async (_, pack) =>
  expect(left(await unpacked(pack())).message).toMatch(/damaged/),
);
