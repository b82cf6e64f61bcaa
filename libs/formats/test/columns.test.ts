import { describe, expect, test } from 'vitest';
import { readMeasurements, readProfiles, streamMeasurements, writeProfiles } from 'ductwave/formats';
import { files, inChunks, input, left, minimal, right, scenario, scenarioWith, streamed } from './support.js';

const TOA5 = [
  '"TOA5","pier","CR300"',
  '"TIMESTAMP","RECORD","BattV","Rx_2m_Avg","Rx_2m_Std","AirT_2m","Rx_100ft_Avg"',
  '"TS","RN","Volts","dBm","dBm","Deg C","dBm"',
  '"","","Min","Avg","Std","Smp","Avg"',
  '',
].join('\r\n');
const FIRST = '"2031-01-02 03:00:00",7,12.1,-70.5,0.4,11,-61\r\n';
const SECOND = '"2031-01-02 03:01:00",8,12.1,"NAN",0.4,11,-62\r\n';
const ROWS = '0,-70.5,-61\n60,,-62\n';
const CHANNELS = { Ch1: 'power_dbm@2m', ch2: 'power_dbm@30.48m' };

const levels = (steps) =>
  steps.map(({ readings }) => readings.map(({ receiver, level }) => [receiver, level.db]));
const read = (text: string, columns = {}, to = scenario) => readMeasurements(input(text), to, { columns });
const twoMasts = right(scenarioWith({ receivers: [...minimal.receivers, { rangeM: 9000, heightsM: [2] }] }));

describe.each([
  ['TOA5', TOA5 + FIRST + SECOND, {}],
  ['TOA5 with spaces after its lines', (TOA5 + FIRST + SECOND).replaceAll('\r', ' '), {}],
  ['two TOA5 files joined', TOA5 + FIRST + TOA5 + SECOND, {}],
  ['heights in the headings', `time,RSSI 2 m (dBm),rx_30p48m_dbm\n${ROWS}`, {}],
  ['ranges and frequencies too', `time,power_dbm@2m@5km@3GHz,Rx_5000m_30_48m_3000MHz_dBm\n${ROWS}`, {}],
  [
    'mapped headings',
    `Ch1 and Ch2 of the pier\ntime,Ch1,Ch2\n${ROWS.replace('\n', '\ntime,Ch1,Ch2\n')}`,
    CHANNELS,
  ],
  ['a mapped header in a comment', `# time,Ch1,Ch2\n${ROWS}`, CHANNELS],
  ['a mapped TOA5 file', TOA5.replace('Rx_2m_Avg', 'P(1)') + FIRST + SECOND, { 'P(1)': 'power_dbm@2m' }],
  ['no header', ROWS, { 1: 'time', 2: CHANNELS.Ch1, 3: CHANNELS.ch2 }],
  [
    'a long table whose mapped column outranks another',
    'time;km;height;Ant;S\n0;5;9;2;-70,5\n0;5;9;30,48;-61\n60;5;9;30,48;-62\n',
    { km: 'range_km', Ant: 'altitude_m', S: 'power_dbm' },
  ],
])('%s', (_, text, columns) => {
  const expected = [
    [
      [0, -70.5],
      [1, -61],
    ],
    [[1, -62]],
  ];
  test('is read as a file', () => expect(levels(right(read(text, columns)).steps)).toEqual(expected));
  test('and as a stream', async () =>
    expect(levels((await streamed(text, 7, { ...scenario, columns })).map(right))).toEqual(expected));
});

test('a wide table may hold fields, and a range for a ship', () => {
  const ship = right(scenarioWith({ receivers: 'from-measurements' }));
  const [{ positions, readings }] = right(read('range_km,re_4m,im_4m,I_9m,Q_9m\n8,0,2,-3,0', {}, ship)).steps;
  expect(positions).toEqual([4, 9].map((heightM) => ({ rangeM: 8000, heightM })));
  expect(readings).toMatchObject([
    { amplitude: 2, phaseRad: Math.PI / 2 },
    { amplitude: 3, phaseRad: Math.PI },
  ]);
  expect(left(read(TOA5 + FIRST, {}, ship)).message).toContain('need a range and a height');
});

test.each([
  [TOA5 + FIRST, {}, /line 2: the column "Rx_2m_Avg" fits the receivers at range 5000.*range 9000/, twoMasts],
  ['time,Rx_7m_dBm\n0,-70', {}, /no receiver for the column "Rx_7m_dBm"/],
  ['time,Rx_2m\n0,-70', {}, /does not state its unit/],
  ['time,re_2m,im_2m,re_100ft\n0,1,1,1', {}, /lacks im/],
  ['time,Rx_2m_dBm,RSSI_2m_dBm\n0,-70,-71', {}, /mean the same/],
  ['range_m,height_m,rssi_dbm_10m\n5000,2,-70', {}, /lacks the signal/],
  ['range_km,height_m,amplitude\nm,m,V\n5,2,1', {}, /line 2: .*"range_km" has another unit/],
  [`time,Ch1,Ch2\n${ROWS}`, {}, /map its columns with --column/],
  [`time,Ch1,Ch3\n${ROWS}`, CHANNELS, /line 1: no column is headed "ch2"/],
  [`time,Ch1,Ch2\n${ROWS}`, { ...CHANNELS, ch2: 'pwr@9m' }, /mapped to "pwr@9m", which is no heading/],
  [
    'Mast height survey\nrange,height (m),amp\n5000,2,1',
    { height: 'height_ft' },
    /line 2: .*lacks a column that is mapped/,
  ],
  [`${ROWS}120,low,1`, { 1: 'time', 2: CHANNELS.Ch1 }, /line 3: "low"/],
  [ROWS, { 9: 'time' }, /no row of numbers has a column 9/],
])('what could be misread is refused (%#)', (text, columns, cause, to = scenario) =>
  expect(left(read(text, columns, to)).message).toMatch(cause),
);

describe("a scenario's columns", () => {
  const FILES = files({
    air: 'Z,Mod\n0,330\n1000,366\n',
    path: '0 10\n5 100\n',
    beam: 'angle_deg,gain_db\n-9,20\n0,0\n9,10\n',
  });
  const named = {
    profile: { file: 'air' },
    terrain: { file: 'path' },
    source: { ...minimal.source, pattern: { file: 'beam' } },
  };
  const columns = {
    air: { Z: 'height_ft', Mod: 'm' },
    path: { 1: 'range_km', 2: 'height_m' },
    beam: { gain_db: 'attenuation_db' },
    measurements: CHANNELS,
  };

  test('serve each of its files, and the measurements', () => {
    const found = right(scenarioWith({ ...named, columns }, FILES));
    expect(found.profile).toEqual({ heightsM: [0, 304.8], m: [330, 366] });
    expect(found.terrain).toEqual({ rangesM: [0, 5000], heightsM: [10, 100] });
    expect(found.source.pattern?.gainsDb).toEqual([-20, 0, -10]);
    expect(levels(right(read(`time,Ch1,Ch2\n${ROWS}`, { ch2: 'ignore' }, found)).steps)).toEqual([
      [[0, -70.5]],
      [],
    ]);
  });
  test('must name a file that is read', () =>
    expect(left(scenarioWith({ ...named, columns: { ...columns, ari: {} } }, FILES)).message).toContain(
      'columns.ari is neither',
    ));
});

describe('times', () => {
  const profiles = (heading: string, ...times: string[]) =>
    readProfiles(input([`${heading};height;m`, ...times.map((time, i) => `${time};${i};330`)].join('\n')));

  test.each([
    ['time_serial', '45376.58681'],
    ['Date (Excel)', '45376,5868055556'],
    ['time (serial 1904)', '43914.586805556'],
    ['date;time', '45376;0.586805556'],
    ['date;time', '45376;14:05'],
  ])('a serial date under "%s" is a date', (heading, cell) =>
    expect(right(profiles(heading, cell)).profiles[0]).toMatchObject({
      time: 1711375500,
      label: '2024-03-25T14:05:00Z',
    }),
  );

  test('a bare one stays a number, with a doubt', () => {
    expect(right(profiles('time', '45376.5')).profiles[0].label).toBe(45376.5);
    const ship = right(scenarioWith({ receivers: 'from-measurements' }));
    const run = input('time,range_m,height_m,power_dbm\n45376.5,900,5,-70\n45376.6,990,5,-71\n');
    expect(right(readMeasurements(run, ship, { window: 1800 })).warnings.join()).toContain('"time_serial"');
    expect(right(read('time,amp@2m\n45376.58681,1')).warnings.join()).toContain('"time_serial"');
  });

  test.each(['1711375500123456789', '1711375500.123456789', '1711375500000000000'])(
    '%s comes back unchanged',
    (time) =>
      expect(writeProfiles(right(profiles('time', time)).profiles)).toBe(`time,height_m,m\n${time},0,330\n`),
  );

  test('two that a double cannot tell apart are not merged', async () => {
    const [early, late] = ['1711375500123456789', '1711375500123456790'];
    const cause = `line 3: the times ${early} and ${late} differ`;
    expect(left(profiles('time', early, late)).message).toContain(cause);
    const [result] = await streamed(`time,range,height,amp\n${early},5000,2,1\n${late},5000,30.48,1\n`);
    expect(left(result).message).toContain(cause);
  });
});

test('wherever a table is cut, no step that differs from the whole one goes unmarked', async () => {
  const rows = [0, 60, 120].flatMap((time) => [2, 30.48].map((z) => `${time},5000,${z},1.5e-03,2.53e-03\n`));
  const text = ['time,range_m,height_m,re,im\n', ...rows].join('');
  const { steps: whole } = right(read(text));
  for (let end = text.indexOf('\n60') + 1; end <= text.length; end++) {
    const [part, options] = [text.slice(0, end), { isSaved: true }];
    const live = [];
    for await (const step of streamMeasurements('input', inChunks(part, 9), scenario, options))
      if (step._tag === 'Right') live.push(step.right);
    const file = readMeasurements(input(part), scenario, options);
    for (const steps of file._tag === 'Right' ? [live, file.right.steps] : [live]) {
      const kept = steps.filter(({ cutWarning }) => !cutWarning);
      expect(kept).toEqual(whole.slice(0, (part.split('\n').length - 2) >> 1));
    }
  }
});
