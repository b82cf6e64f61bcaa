import { describe, expect, test } from 'vitest';
import { readMeasurements, readProfiles } from 'ductwave/formats';
import { inCodePage, input, left, right, scenario, streamed } from './support.js';

const HEADER = 'time,range_m,height_m,re,im';
const ROWS = ['0,5000,2,1.5,0', '0,5000,30.48,0,-0.25', '60,5000,2,-2,0', '60,5000,30.48,0,0.125'];
const CLEAN = [HEADER, ...ROWS, ''].join('\n');
const EXPECTED = [
  [0, 0, 1.5, 0],
  [0, 1, 0.25, -Math.PI / 2],
  [60, 0, 2, Math.PI],
  [60, 1, 0.125, Math.PI / 2],
];

const withHeader = (header: string) => CLEAN.replace(HEADER, header);
const eachRow = (header: string, change: (cells: string[]) => unknown) =>
  [header, ...ROWS.map((row) => change(row.split(',')))].join('\n');
const polar = ([, , , re, im]: string[]) => [Math.hypot(+re, +im), Math.atan2(+im, +re)];
const european = (text: string, separator = ';') => text.replaceAll(',', separator).replaceAll('.', ',');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const SPELLINGS: Record<string, string | Uint8Array> = {
  clean: CLEAN,
  semicolons: CLEAN.replaceAll(',', ';'),
  tabs: CLEAN.replaceAll(',', '\t'),
  'runs of spaces': CLEAN.replaceAll(',', '   ').replace(/^/gm, '  '),
  'a Markdown table': withHeader(`${HEADER}\n---,---,---,---,---`)
    .replaceAll(',', ' | ')
    .replace(/^.+$/gm, '| $& |'),
  'decimal commas and semicolons': european(CLEAN),
  'decimal commas and tabs': european(CLEAN, '\t'),
  'decimal commas and spaces': european(CLEAN, ' '),
  'decimal commas in quotes': european(CLEAN)
    .replace(/[^;\n]+/g, '"$&"')
    .replaceAll(';', ', '),
  'thousands points': european(CLEAN).replaceAll('5000', '5.000'),
  'thousands commas': CLEAN.replaceAll('5000', '"5,000"'),
  'thousands spaces': european(CLEAN).replaceAll('5000', '5\u00A0000'),
  'a typeset minus and a Fortran exponent': CLEAN.replace('-0.25', '−2.5D-01'),
  'units beside the numbers': CLEAN.replaceAll('5000', '5 km'),
  'a byte-order mark': Buffer.from(`\uFEFF${CLEAN}`),
  'UTF-16': utf16(`\uFEFF${CLEAN}`),
  'UTF-16, big-endian': utf16(`\uFEFF${CLEAN}`).swap16(),
  'UTF-16 with no mark': utf16(CLEAN),
  'Windows-1251': inCodePage(
    european(CLEAN).replace(/.*/, 'Время, с;Дальность, м;Высота, м;Re;Im'),
    'windows-1251',
  ),
  'Windows-1252': inCodePage(
    `Mesures à l'été\n${eachRow('time,range,height,amplitude (µV),phase (°)', (c) => [...c.slice(0, 3), polar(c)[0], (polar(c)[1] * 180) / Math.PI])}`,
    'windows-1252',
  ),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'titles, comments and empty rows': `sep=,\nMast 3, March 2024\nLatitude,53.1\n\n# by logger\n${CLEAN.replace('\n60', '\n\n,,,,\n// restart\n60')}`,
  'a title that names the columns': `Range height and amplitude\n${CLEAN}`,
  'a header in a comment': `# ${CLEAN}`,
  'comments after rows': CLEAN.replace('1.5,0', '1.5,0 # gusty, wet'),
  'a repeated header': CLEAN.replace('\n60', `\n${HEADER}\n60`),
  'capitals and words': withHeader('TIME, Range M, heightM, Real, Imag'),
  'a row of units': eachRow('time,range,height,re,im\ns,km,m,V,V', ([t, , ...rest]) => [t, 5, ...rest]),
  'units in brackets': eachRow('Time (s),Range (km),Height [ft AGL],Re,Im', ([t, , z, ...rest]) => [
    t,
    5,
    (+z / 0.3048).toFixed(1),
    ...rest,
  ]),
  'units in brackets among spaces': eachRow('Time (s)  Range (km)  Height [m]  Re  Im', ([t, , ...rest]) =>
    [t, 5, ...rest].join(' '),
  ),
  'columns in reverse': eachRow('im,re,height_m,range_m,time', (cells) => cells.reverse()),
  'an index, remarks over two lines and a trailing separator': eachRow(
    `,${HEADER},remarks,`,
    (cells) => `7,${cells},"a ""b"",\nc",`,
  ),
  'level and phase': eachRow('time,range_m,height_m,level_db,phase_deg', (c) => [
    ...c.slice(0, 3),
    20 * Math.log10(polar(c)[0]),
    (polar(c)[1] * 180) / Math.PI,
  ]),
  'amplitude and radians': eachRow('time,range_m,height_m,amplitude,phase_rad', (c) => [
    ...c.slice(0, 3),
    ...polar(c),
  ]),
};

const flat = (steps) =>
  steps.flatMap(({ time, readings }) => readings.map((r) => [time, r.receiver, r.amplitude, r.phaseRad]));
const expected = EXPECTED.map((row) => row.map((value) => expect.closeTo(value, 12)));
const read = (content: string | Uint8Array) => readMeasurements(input(content), scenario);

describe.each(Object.entries(SPELLINGS))('a table with %s', (_, content) => {
  test('gives the clean values as a file', () => expect(flat(right(read(content)).steps)).toEqual(expected));
  test('gives them as a stream', async () =>
    expect(flat((await streamed(content, 3)).map(right))).toEqual(expected));
});

test('rows sorted by receiver, or in reverse, give the same steps', () => {
  for (const rows of [
    [0, 2, 1, 3],
    [3, 2, 1, 0],
  ])
    expect(read([HEADER, ...rows.map((i) => ROWS[i])].join('\n'))).toEqual(read(CLEAN));
});

describe('numbers like 1,250', () => {
  const mOf = (text: string) => right(readProfiles(input(text))).profiles[0].profile.m;

  test('follow a later row that shows the decimal mark', () => {
    expect(mOf('height\tm\n0\t1,250\n900\t340,5')).toEqual([1.25, 340.5]);
    expect(mOf('height\tm\n0\t1,250\n900\t340.5')).toEqual([1250, 340.5]);
  });
  test('hold decimals between semicolons', () =>
    expect(mOf('height;m\n0;330,125\n900;440,250')).toEqual([330.125, 440.25]));
  test('are refused where nothing decides', () =>
    expect(left(readProfiles(input('height\tm\n0\t330\n9000\t1,250'))).message).toMatch(
      /line 3: "1,250" may mean 1250 or 1.25/,
    ));
});

test.each([
  ['a word for a number', CLEAN.replace('-2', 'two'), 4, /"two" in the column "re" is not a number/],
  ['a dirty first row', CLEAN.replace('1.5', 'about 1.5'), 2, /not a number/],
  ['a number that overflows', CLEAN.replace('-2', '1e999'), 4, /not a finite value/],
  ['decimal commas between commas', CLEAN.replaceAll('.', ','), 2, /6 cells and the header 5.*semicolons/],
  ['a gap among spaces', CLEAN.replace('-2,', '').replaceAll(',', ' '), 4, /Write NaN/],
  [
    'a misspelt heading',
    withHeader('time,range_m,hieght_m,re,im'),
    1,
    /lacks height_m. Did you mean "height_m" for "hieght_m"/,
  ],
  ['an unknown unit', withHeader('time,range (furlongs),height_m,re,im'), 1, /unknown unit/],
  [
    'a phase with no unit',
    'range,height,amplitude,phase\n5000,2,1,3',
    1,
    /does not state its unit.*phase_deg/,
  ],
  [
    'a column given twice',
    `${HEADER},Height (ft)\n0,5000,2,1,1,6`,
    1,
    /"height_m" and "Height \(ft\)" mean the same/,
  ],
  ['text between header and data', withHeader(`${HEADER}\nmorning run`), 2, /neither data nor units/],
  ['an open quotation', CLEAN.replace('-2', '"-2'), 4, /not closed/],
  ['no rows', HEADER, 1, /no rows of data/],
  ['no header', ROWS.join('\n'), undefined, /no line names the columns/],
  ['nothing', ' \n', undefined, /empty/],
  ['a workbook', Uint8Array.of(0x50, 0x4b, 3, 4, 20, 0), undefined, /save the sheet as CSV/],
  ['binary data', Uint8Array.of(1, 2, 3, 0, 0, 0), undefined, /not text/],
])('%s is refused with the cause and the line', (_, content, line, cause) => {
  const failure = left(read(content));
  expect([failure.kind, failure.file, failure.line]).toEqual(['bad-input', 'data.csv', line]);
  expect(failure.message).toMatch(cause);
});

test('control characters in a cell do not reach the message', () =>
  expect(left(read(CLEAN.replace('-2', '\u001b[2J'))).message).toContain('"\\u001b[2J"'));
