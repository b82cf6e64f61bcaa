// Writers of each sounding layout, for invented ascents. A level is [hPa, m, °C, dew point °C].
export type Level = readonly (number | undefined)[];

export const LEVELS: Level[] = [
  [1000, 20],
  [995, 60, 25, 22],
  [975, 240, 24, 21.5],
  [965, 330, 27, 8],
  [900, 940, 22.5, 4],
  [700, 3050, -0.5, -12],
];

const right = (value: number | string, width: number) => String(value).padStart(width);
const fixed = (value: number | undefined, digits: number, width: number) =>
  right(value?.toFixed(digits) ?? '', width);
const tenths = (value: number | undefined) => (value === undefined ? -9999 : Math.round(10 * value));

export const wyomingText = (levels: Level[], title = '00001 XYZ Testport Observations at 12Z 07 Mar 2021') =>
  [
    title,
    '',
    '-'.repeat(49),
    '   PRES   HGHT   TEMP   DWPT   RELH   MIXR   DRCT',
    '    hPa     m      C      C      %    g/kg    deg',
    '-'.repeat(49),
    ...levels.map(
      ([p, z, t, td]) => fixed(p, 1, 7) + fixed(z, 0, 7) + fixed(t, 1, 7) + fixed(td, 1, 7) + right(45, 21),
    ),
    'Station information and sounding indices',
    '   1000 hPa to 500 hPa thickness: 5700.00',
    '',
  ].join('\n');

export const wyomingPage = (...ascents: [Level[], string][]) =>
  `<HTML>\n<BODY>\n${ascents
    .map(([levels, title]) =>
      wyomingText(levels, `<H2>${title}</H2><PRE>`).replace(
        /Station information.*/,
        '</PRE><H3>$&</H3><PRE>',
      ),
    )
    .join('</PRE>\n')}</PRE></BODY></HTML>`;

export const wyomingCsv = (levels: Level[], timeOf = (_level: number) => '2021-03-07 12:00:00') =>
  [
    'time,longitude,pressure_hPa,geopotential height_m,temperature_C,dew point temperature_C,ice point temperature_C',
    ...levels.map(([p, z, t, td], i) =>
      [timeOf(i), 4.5, fixed(p, 1, 6), fixed(z, 0, 5), fixed(t, 1, 5), fixed(td, 1, 5), 0].join(),
    ),
    '',
  ].join('\n');

export const spc = (levels: Level[], title = 'XYZ   210307/1200') =>
  [
    '%TITLE%',
    ` ${title}`,
    '   LEVEL       HGHT       TEMP       DWPT       WDIR       WSPD',
    '%RAW%',
    ...levels.map((level) => Array.from({ length: 6 }, (_, i) => fixed(level[i] ?? -9999, 2, 10)).join()),
    '%END%',
    'CAPE:  100 J/kg',
    '',
  ].join('\n');

export const igraRaw = (levels: Level[], when = '2021 03 07 12 1115', count = levels.length) =>
  [
    `#ZZM00000001 ${when} ${right(count, 4)} ncdc-gts ncdc-gts  100000   200000`,
    ...levels.map(([p, z, t, td, humidity]) => {
      const depression = t === undefined || td === undefined ? -8888 : tenths(t - td);
      const measured = `${right(Math.round(100 * p!), 6)}B${right(z ?? -9999, 5)}A${right(tenths(t), 5)}B`;
      return `20 -9999 ${measured}${right(tenths(humidity), 5)} ${right(depression, 5)} -9999 -9999 `;
    }),
    '',
  ].join('\n');

/** A level is [hPa, m, N]. */
export const igraDerived = (levels: Level[]) =>
  [
    `#ZZM00000001 2021 03 07 12 1115 ${right(levels.length, 4)} ${'-99999'.repeat(20)}`,
    ...levels.map(([p, z, n]) =>
      [100 * p!, -99999, z, ...Array(15).fill(1), n].map((value) => right(value ?? -99999, 7)).join(' '),
    ),
    '',
  ].join('\n');

export const sg3Databank = (firstPoint = 'T', count = 3) =>
  [
    'hillpath',
    'Tx LAT:,10.5',
    `First Point TX or RX:,${firstPoint}`,
    '#Profile',
    'Distance from first point,Gnd hgt a.m.s.l.,Coverage Code',
    '[km],[m],',
    '{Begin of Profile}',
    `Number of Points:,${count}`,
    '0,120.5,2,0,4',
    '1.1,80,2,0,4',
    '4,0,1,0,1',
    '{End of Profile}',
    '{Begin of Measurements}',
    '600,30,,10,1',
    '{End of Measurements}',
  ].join('\n');

export const sg3Sites = [
  'NORTH HILL [NH],XX,',
  '10.5,-3.25,NaN',
  '120,30,',
  'SOUTH BAY [SB],XX,',
  '10.4,-3.25,12',
  '0,10,',
  '900',
]
  .concat('0,120.5,10.5,-3.25,3', '1.1,80,10.47,-3.25,3', '4,0,10.4,-3.25,1')
  .join('\r');
