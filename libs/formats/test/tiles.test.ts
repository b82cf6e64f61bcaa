import { gzipSync } from 'node:zlib';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, test } from 'vitest';
import { cutTerrain, unpack, type TerrainPath } from 'ductwave/formats';
import { geoTiff, hgt, zip } from './binary-files.js';
import { input, left, right, scenarioWith } from './support.js';

const at = (latitudeDeg: number, longitudeDeg: number) => ({ latitudeDeg, longitudeDeg });

async function cut(files: Record<string, Uint8Array>, path: TerrainPath) {
  const inputs = await Promise.all(Object.entries(files).map(([name, bytes]) => unpack(input(bytes, name))));
  return E.flatMap(E.sequenceArray(inputs), (tiles) => cutTerrain(tiles, path));
}

describe('SRTM tiles', () => {
  // One plane: 1200 m higher for each degree to the east, and 2400 m for each to the south.
  const [west, east] = [0, 1200].map((offset) => hgt((row, column) => offset + column + 2 * row));
  const across = { from: at(-0.25, -0.5), to: at(-0.25, 0.5), stepM: 30_000 };

  test.each([
    ['as they are', async () => ({ 'S01W001.hgt': west, 'maps/s01e000.HGT': east })],
    [
      'packed',
      async () => ({ 'S01W001.hgt.gz': gzipSync(west), 'N09E009.zip': await zip({ 'S01E000.hgt': east }) }),
    ],
    ['in one zip', async () => ({ 'all.zip': await zip({ 'S01W001.hgt': west, 'S01E000.hgt': east }) })],
  ])('give a path across their edge, %s', async (_, files) => {
    const { rangesM, heightsM, warnings } = right(await cut(await files(), across));
    expect(heightsM).toEqual([1200, 1500, 1800, 2100, 2400].map((heightM) => expect.closeTo(heightM, 1)));
    // A degree of the equator, times the cosine of the latitude.
    expect(rangesM.at(-1)).toBeCloseTo(111_318.4, 0);
    expect(warnings).toBeUndefined();
  });

  test('join across the date line', async () => {
    const path = { from: at(-0.25, 179.5), to: at(-0.25, -179.5), stepM: 2e5 };
    expect(right(await cut({ 'S01E179.hgt': west, 'S01W180.hgt': east }, path)).heightsM).toEqual([
      1200, 2400,
    ]);
  });

  test('bridge a void with a warning, or fill it as told', async () => {
    const files = { 'N44E007.hgt': hgt((row) => (Math.abs(row - 600) < 9 ? -32768 : 50)) };
    const path = { from: at(44.4, 7.5), to: at(44.6, 7.5), stepM: 6000 };
    expect(right(await cut(files, path))).toMatchObject({
      heightsM: [50, 50, 50, 50],
      warnings: [expect.stringMatching(/1 point with no height, the first at 11112 m/)],
    });
    expect(right(await cut(files, { ...path, gapHeightM: 0 })).heightsM).toEqual([50, 50, 0, 50, 50]);
  });

  test.each([
    [{ 'S01W001.hgt': west }, across, /no tile covers .* add the tile S01E000/],
    [{ 'N01W001.hgt': west }, { ...across, gapHeightM: 0 }, /no height anywhere/],
    [{ 'hill.hgt': west }, across, /placed by its name/],
    [{ 'S01W001.hgt': west.subarray(2) }, across, /2884800 bytes/],
    [{ 'S01W001.hgt': west }, { ...across, to: across.from }, /0 m long/],
    [{ 'S01W001.hgt': west }, { ...across, stepM: 1 }, /limit of 100000 points/],
    [{ 'path.csv': Buffer.from('range,height') }, across, /neither an SRTM tile/],
  ])('are refused where they give no path (%#)', async (files, path, cause) =>
    expect(left(await cut(files, path)).message).toMatch(cause),
  );

  test('serve a scenario, at their own spacing', () => {
    const terrain = { tiles: ['S01W001.hgt'], from: at(-0.5, -0.5), to: at(-0.55, -0.5) };
    const { heightsM } = right(scenarioWith({ terrain }, (name) => E.right(input(west, name)))).terrain!;
    expect(heightsM).toEqual(Array.from({ length: 61 }, (_, i) => expect.closeTo(1800 + 2 * i, 2)));
  });
});

describe('a GeoTIFF', () => {
  const ROWS = [
    [10, 20, 30],
    [40, 50, 60],
    [70, 80, 90],
  ];
  const diagonal = { from: at(44.995, 7.005), to: at(44.975, 7.025), stepM: 1400 };
  const item = (name: string, value: string) => `<Item name="${name}" sample="0">${value}</Item>`;

  test.each([
    ['plain', {}, [10, 50, 90]],
    ['deflated', { packing: 'deflate' }, [10, 50, 90]],
    ['in LZW', { packing: 'lzw' }, [10, 50, 90]],
    [
      'placed by its centres',
      { keys: { 1025: 2 }, tags: { 33922: [0, 0, 0, 7.005, 44.995, 0] } },
      [10, 50, 90],
    ],
    ['in feet', { keys: { 4099: 9002 } }, [3.048, 15.24, 27.432]],
    [
      'scaled',
      { tags: { 42112: `<GDALMetadata>${item('SCALE', '0.1')}${item('OFFSET', '5')}</GDALMetadata>` } },
      [6, 10, 14],
    ],
    ['with a void', { tags: { 42113: '50' } }, [10, 90]],
  ] as const)('is read %s', async (_, options, heightsM) =>
    expect(right(await cut({ a: geoTiff(ROWS, options as object) }, diagonal)).heightsM).toEqual(
      heightsM.map((heightM) => expect.closeTo(heightM, 1)),
    ),
  );

  test.each([
    ['big-endian, in many strips', { isBigEndian: true }, 600, 2],
    ['in LZW that fills its table', { packing: 'lzw' }, 2, 9000],
  ] as const)('gives every cell when %s', async (_, options, down, across) => {
    const rows = Array.from({ length: down }, (_, i) =>
      Array.from({ length: across }, (_, j) => (i + j * j) % 997),
    );
    expect(right(await unpack(input(geoTiff(rows, options)))).decoded).toMatchObject({
      tiles: [{ heightsM: Float32Array.from(rows.flat()) }],
    });
  });

  test.each([
    [{ keys: { 1024: 1 } }, /map coordinates.*gdalwarp/],
    [{ tags: { 277: [3] } }, /picture/],
    [{ tags: { 259: [50000] } }, /gdal_translate/],
    [{ tags: { 33550: [0, 0, 0] } }, /gdalwarp/],
  ])('is refused with a remedy (%#)', async (options, cause) =>
    expect(left(await cut({ a: geoTiff(ROWS, options) }, diagonal)).message).toMatch(cause),
  );
});
