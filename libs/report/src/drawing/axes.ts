import { timeText } from '../wording.js';
import type { Axis } from './chart.js';

export const M_LABEL = 'Modified refractivity M (M units)';
export const HEIGHT_LABEL = 'Height (m)';
export const RANGE_LABEL = 'Range (km)';
export const LOSS_AXIS: Axis = { label: 'Path loss (dB)', reverse: true };
export const ERROR_LABEL = 'Relative profile error (× 10⁻³)';

/** The time of day, over the date wherever that changes. Plot's own ticks use a 12-hour clock. */
function dateTick(tick: Date, index: number, ticks: readonly Date[] = []): string {
  const partsOf = (date: Date): string[] => timeText(date.getTime() / 1000, true).split(' ');
  const [day, clock] = partsOf(tick);
  if (ticks.every((other) => partsOf(other)[1] === '00:00')) return day;
  return index > 0 && partsOf(ticks[index - 1])[0] === day ? clock : `${clock}\n${day}`;
}

export const timeAxis = (dated = false): Axis =>
  dated
    ? { label: 'Time (UTC)', type: 'utc', tickFormat: dateTick, tickSpacing: 130, labelOffset: 44 }
    : { label: 'Time (unit of the input)', type: 'linear', tickSpacing: 90 };

export const timePosition = (time: number, dated = false): number => (dated ? time * 1000 : time);

const raised = (exponent: number): string =>
  String(exponent).replace(/./g, (sign) => '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'['-0123456789'.indexOf(sign)]);

/** A logarithmic axis over whole decades, for values that span many. */
export function decadeAxis(label: string, [low, high]: readonly [number, number]): Axis {
  const first = Math.floor(Math.log10(low > 0 ? low : high / 10));
  const last = Math.max(first + 1, Math.ceil(Math.log10(high)));
  const stride = Math.ceil((last - first) / 7);
  return {
    label,
    type: 'log',
    domain: [10 ** first, 10 ** last],
    ticks: Array.from(
      { length: Math.floor((last - first) / stride) + 1 },
      (_, i) => 10 ** (last - i * stride),
    ),
    tickFormat: (value: number) => `10${raised(Math.round(Math.log10(value)))}`,
  };
}
