import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { sheetRows, workbookParts, zip } from '../../../libs/formats/test/binary-files.js';
import { jsonLines, useCommand } from './support/command.js';
import { LINK } from './binary-input-setup.js';

const { path, run, write } = useCommand();

test('a workbook is read as its table is', async () => {
  writeFileSync(
    path('air.xlsx'),
    await zip(workbookParts({ Air: sheetRows(['height_m', 'm'], [0, 330], [100, 341]) })),
  );
  expect(jsonLines(run(['profile', 'air.xlsx', '--json']).stdout)).toMatchObject([
    { heightsM: [0, 100], m: [330, 341] },
  ]);
});

test("a forecast's estimates may be packed", () => {
  write('link.json', { ...LINK, profile: 'standard' });
  writeFileSync(path('estimates.gz'), gzipSync('\n\nnot JSON\n'));
  expect(run(['forecast', 'link.json', 'estimates.gz']).stderr).toMatch(/estimates.gz, line 3/);
});
