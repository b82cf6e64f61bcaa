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

/** Level `i` is 20 seconds after the one before. */
const clock = (i: number) => new Date(Date.UTC(2021, 2, 7, 12, 0, 20 * i)).toISOString();

export const vaisala = (levels: Level[], launch = '2021-03-07T12:00:00') =>
  [
    'Station name                     \tTestport',
    `Balloon release date and time    \t${launch}`,
    'Sonde type                       \tRS41-SG',
    '',
    '   n Elapsed time HeightMSL      P  Temp  RH  Dewp Dir  TimeUTC',
    '                s         m    hPa    °C   %    °C   ° hh:mm:ss',
    ...levels.map(([p, z, t, td], i) =>
      [right(i + 1, 4), right(20 * i, 12), right(z ?? '/////', 9), right(p?.toFixed(1) ?? '/////', 6)]
        .concat([t, td].map((value) => right(value?.toFixed(1) ?? '/////', 5)).join(' /// '))
        .concat(' 90', clock(i).slice(11, 19))
        .join(' '),
    ),
    '',
  ].join('\n');

export const meteomodem = (levels: Level[]) =>
  [
    'Time\tAltitude\tVE\tVN\tDP\tT\tU\tPress\tFlag',
    ...levels.map(([p, z, t, td], i) =>
      [
        `0${43200 + 20 * i}`,
        z ? `+00${z}` : -999,
        '-01.5',
        '+02.0',
        td ?? -999,
        t ?? -999,
        '+050.0',
        p,
        0,
      ].join('\t'),
    ),
    '',
  ].join('\r\n');

export const ncarClass = (levels: Level[], launch = '2021, 03, 07, 12:00:00') =>
  [
    'Data Type:                         Sounding',
    'Release Site Type/Site ID:         Testport',
    `UTC Release Time (y,m,d,h,m,s):    ${launch}`,
    '/',
    ' Time  Press  Temp  Dewpt  RH     Lon     Alt    Qp',
    '  sec    mb     C     C     %     deg      m    code',
    '------ ------ ----- ----- ----- -------- ------- ----',
    ...levels.map(([p, z, t, td], i) =>
      [fixed(20 * i, 1, 6), fixed(p ?? 9999, 1, 6), fixed(t ?? 999, 1, 5), fixed(td ?? 999, 1, 5)]
        .concat('999.0', '9999.000', fixed(z ?? 99999, 1, 7), ' 1.0')
        .join(' '),
    ),
    '',
  ].join('\n');

/** The original format has whole hectopascals, and another mark for a gap. */
export const gsl = (levels: Level[], isOriginal = false) => {
  const gap = isOriginal ? 32767 : 99999;
  const line = (...cells: (number | string | undefined)[]) =>
    cells.map((cell) => right(cell ?? gap, 7)).join('');
  const scaled = (value: number | undefined) => (value === undefined ? gap : tenths(value));
  return [
    line(isOriginal ? 254 : 'RAOB', 12, 7, 'MAR', 2021),
    line(1, gap, 1, '10.00N', '20.00E', 60, 1115),
    line(2, gap, gap, gap, levels.length + 4, gap, 3),
    line(3, '', 'XYZ', '', '', gap, 'kt'),
    ...levels.map(([p, z, t, td]) => line(5, isOriginal ? p : scaled(p), z, scaled(t), scaled(td), 90, 5)),
    '',
  ].join('\n');
};

export const bufkit = (levels: Level[], groundM = levels[0][1], times = ['210307/1200']) =>
  [
    'SNPARM = PRES;TMPC;TMWC;DWPC;HGHT',
    'STNPRM = SHOW;LIFT',
    ...times.flatMap((time) => [
      `STID = XYZ STNM = 1 TIME = ${time}`,
      `SLAT = 10.00 SLON = 20.00 SELV = ${groundM}`,
      'SHOW = 1.00 LIFT = -9999.00',
      'PRES TMPC TMWC DWPC\nHGHT',
      ...levels.map(([p, z, t, td]) => `${p} ${t ?? -9999} 0.00 ${td ?? -9999}\n${z ?? -9999}`),
    ]),
    'STN YYMMDD/HHMM PMSL',
    '1 210307/1200 1002.00',
    '',
  ].join('\n');

/** A level is [hPa, m, °C, relative humidity]. */
export const trackerLog = (levels: Level[]) =>
  [
    'timestamp,serial,frame,lat,lon,alt,vel_v,heading,temp,humidity,pressure,type',
    ...levels.map(([p, z, t, rh], i) =>
      [clock(i), 'X01', i, 10, 20, z, 5, 90, t ?? -273, rh ?? -1, p ?? -1, 'RS41'].join(),
    ),
    '',
  ].join('\n');
