import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { FLIGHT_VARIABLES, geoTiff, netcdf4 } from '../../../libs/formats/test/binary-files.js';
import { jsonLines, useCommand } from './support/command.js';
import { LINK } from './binary-input-setup.js';

const { path, run, write } = useCommand();

test('the files that a scenario names are unpacked too', async () => {
  writeFileSync(path('air.nc.gz'), gzipSync(await netcdf4(FLIGHT_VARIABLES)));
  writeFileSync(path('map.tif'), geoTiff([[10], [30], [10]]));
  const [{ heightsM, m }] = jsonLines(run(['profile', 'air.nc.gz', '--json']).stdout);
  const [from, to] = [44.995, 44.975].map((latitudeDeg) => ({ latitudeDeg, longitudeDeg: 7.005 }));
  const lossOf = (scenario: object) =>
    jsonLines(run(['simulate', write('link.json', { ...LINK, ...scenario }), '--json']).stdout)[0].lossDb;
  expect(lossOf({ profile: { file: 'air.nc.gz' }, terrain: { tiles: ['map.tif'], from, to } })).toBeCloseTo(
    lossOf({ profile: { heightsM, m }, terrain: { rangesM: [0, 1111.3, 2222.6], heightsM: [10, 30, 10] } }),
    1,
  );
});

test('a damaged file is bad input, told in one line', async () => {
  writeFileSync(path('air.nc'), (await netcdf4(FLIGHT_VARIABLES)).subarray(0, 999));
  expect(run(['profile', 'air.nc'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error: air.nc: .*cut short.*\n$/),
  });
});
