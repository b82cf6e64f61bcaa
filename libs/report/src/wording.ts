const ABSENT = '–';

const withMinusSign = (text: string): string => text.replace(/^-/, '−');

export function significant(value: number | undefined, digits = 3): string {
  if (value === undefined || !Number.isFinite(value)) return ABSENT;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) return withMinusSign(value.toExponential(digits - 1));
  return withMinusSign(size >= 10 ** digits ? value.toFixed(0) : String(Number(value.toPrecision(digits))));
}

export const fixed = (value: number | undefined, decimals: number): string =>
  value === undefined || !Number.isFinite(value) ? ABSENT : withMinusSign(value.toFixed(decimals));

export const frequencyText = (frequencyHz: number): string =>
  frequencyHz >= 1e9
    ? `${significant(frequencyHz / 1e9, 6)} GHz`
    : `${significant(frequencyHz / 1e6, 6)} MHz`;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

export function timeText(time: number, dated = false): string {
  const date = new Date(time * 1000);
  if (!dated || Number.isNaN(date.getTime())) return withMinusSign(String(Number(time.toPrecision(13))));
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/(:00)?\.000Z$|Z$/, '');
}

export const atTime = (time: number, dated = false): string =>
  dated ? `${timeText(time, true)} UTC` : `time ${timeText(time)}`;
