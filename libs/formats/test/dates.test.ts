import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProfiles, writeProfiles } from 'ductwave/formats';
import { input, left, right } from './support.js';

const table = (times: string[], heading = 'time', separator = ';') =>
  input(
    [[heading, 'height', 'm'], ...times.map((time) => [time, 0, 330])]
      .map((row) => row.join(separator))
      .join('\n'),
  );
const timesOf = (...args: Parameters<typeof table>) =>
  right(readProfiles(table(...args))).profiles.map(({ time }) => time);
const utc = (text: string) => Date.parse(`${text}Z`) / 1000;
const MOMENT = utc('2024-03-25T14:05:00');

const SPACED = [
  '2024-03-25T14:05:00Z',
  '2024-03-25 14:05',
  '2024-03-25 14:05:00.000 UTC',
  '2024-03-25T19:35:00+05:30',
  '2024-03-25 10:05:00-0400',
  '2024-03-26T00:05+10',
  '2024/03/25 14:05:00',
  '2024.03.25 14:05',
  '25.03.2024 14:05',
  '25/03/2024 14:05',
  '25-03-24 14:05',
  '3/25/2024 2:05 PM',
  '25-Mar-2024 14:05',
  '25 Mar 2024 14:05',
  'March 25, 2024 2:05 pm',
  '20240325T140500Z',
  '202403251405',
  '20240325140500',
];

test.each([...SPACED, 'Mon, 25 Mar 2024 14:05:00 GMT', 'Mon Mar 25 14:05:00 2024', '25th March 2024, 14:05'])(
  '%s is read, and echoed as written',
  (text) =>
    expect(right(readProfiles(table([text]))).profiles[0]).toMatchObject({ time: MOMENT, label: text }),
);

test.each(SPACED)('%s is one cell among spaces', (text) =>
  expect(timesOf([text], 'time', ' ')).toEqual([MOMENT]),
);

test('any ISO instant agrees with the platform', () =>
  fc.assert(
    fc.property(fc.date({ min: new Date('1900'), max: new Date('2100'), noInvalidDate: true }), (date) => {
      expect(timesOf([date.toISOString()])[0]).toBeCloseTo(date.getTime() / 1000, 5);
    }),
  ));

test('midnight and noon on a twelve-hour clock', () =>
  expect(timesOf(['2024-03-25 12:00 AM', '2024-03-25 12:00 PM'])).toEqual([
    utc('2024-03-25T00:00'),
    utc('2024-03-25T12:00'),
  ]));

test('a date column and a time column make one time', () => {
  expect(timesOf(['2024-03-25;14:05'], 'date;time')).toEqual([MOMENT]);
  expect(timesOf(['2024-03-25 14:05'], 'date time', ' ')).toEqual([MOMENT]);
});

test('a time of day alone counts from midnight', () =>
  expect(timesOf(['00:01', '10:00:30'])).toEqual([60, 36030]));

test('a later row settles whether the day or the month comes first', () => {
  expect(timesOf(['02/03/2024', '13/03/2024'])[0]).toBe(utc('2024-03-02T00:00'));
  expect(timesOf(['02/03/2024', '02/13/2024'])[0]).toBe(utc('2024-02-03T00:00'));
});

test('so does the heading, and what is then written can be read without it', () => {
  const { profiles } = right(readProfiles(table(['02/03/2024'], 'Time (mm/dd/yyyy)')));
  expect(profiles[0].time).toBe(utc('2024-02-03T00:00'));
  expect(right(readProfiles(input(writeProfiles(profiles)))).profiles).toEqual(profiles);
  expect(timesOf(['02/03/2024'], 'time [dd/mm/yyyy hh:mm]')).toEqual([utc('2024-03-02T00:00')]);
});

test.each([
  [['02/03/2024', '03/04/2024'], /line 2: .*the day or the month may come first/],
  [['13/03/2024', '03/14/2024'], /line 3: .*dates are day-first/],
  [['2023-02-29'], /line 2: .*neither a number nor a date/],
  [['2024-03-25 25:00'], /neither a number nor a date/],
  [['2024-03-25 10:00 CET'], /neither a number nor a date/],
  [['5', '2024-03-25'], /line 3: .*is a date, but "5" before it is a number/],
  [['30 s', '2 min'], /line 3: .*is a number of min/],
  [['23:55', '00:05'], /line 3: .*may be on the next day/],
  [['1', ''], /line 3: the row has no time/],
])('%j is refused', (times, cause) => expect(left(readProfiles(table(times))).message).toMatch(cause));
