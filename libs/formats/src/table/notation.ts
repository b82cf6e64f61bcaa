import { quoted, refuse } from '../text/refusal.js';
import type { Timed } from '../types.js';
import {
  dateReader,
  isCompactDate,
  isoDate,
  needsOrder,
  orderShownBy,
  orderStatedBy,
  type DateOrder,
} from './dates.js';
import { isPlainNumber, markShownBy, numeralOf, type DecimalMark, type Numeral } from './numbers.js';
import { mayBeSerial, secondsOfDays, SERIAL_1970_DAYS } from './serial.js';
import type { Separator } from './split.js';
import { TIME } from './units.js';

export interface Time extends Timed {
  readonly kind: 'number' | `number of ${string}` | 'date' | 'time of day';
}

const HOLDS_DATE = /\d[-/.]\w+[-/.]\d/;
const LONG_NUMBER = /^[1-9]\d{8,}(?:[.,]\d+)?$/;

/** A number of more digits than a double holds, such as nanoseconds since 1970, stays text. */
function labelOf(cell: string, value: number): Timed['label'] {
  if (!LONG_NUMBER.test(cell)) return value;
  const digits = cell.replace(',', '.').replace(/\.0*$|(?<=\.\d*[1-9])0+$/, '');
  return digits === String(value) ? value : digits;
}

export const isDateLabel = (label: Timed['label']): boolean =>
  typeof label === 'string' && (isCompactDate(label) || !LONG_NUMBER.test(label));

/** Call it where rows are joined by their time. */
export function checkSameTime(earlier: Timed, { kind, time, label }: Time, line: number): void {
  if (kind === 'number' && time === earlier.time && label !== earlier.label)
    refuse(
      `the times ${earlier.label} and ${label} differ only past their 16th digit, too little to compute with. ` +
        'Count the times from the start of the record, or give rows that belong together the same time.',
      line,
    );
}

/** How one table writes its numbers and dates, as far as its cells have shown it. */
export class Notation {
  separator: Separator = ',';
  private dateOrder?: DateOrder;
  private isOrderStated = false;
  private readonly marks = new Set<DecimalMark>();
  private readonly readDate = dateReader();
  private last?: { readonly cell: string; readonly time: Time };

  learnMark(cell: string): void {
    const mayBeNews =
      (!this.marks.has('.') && cell.includes('.')) || (!this.marks.has(',') && cell.includes(','));
    const mark = mayBeNews && markShownBy(cell);
    if (mark) this.marks.add(mark);
  }

  learnHeading(heading: string): void {
    const stated = orderStatedBy(heading);
    if (stated) [this.dateOrder, this.isOrderStated] = [stated, true];
  }

  learnOrder(cell: string): void {
    this.dateOrder ??= orderShownBy(cell);
  }

  /** Undefined if the cell is no number. */
  number(cell: string, line: number): { value: number; unit?: string } | undefined {
    if (!this.marks.has(',') && isPlainNumber(cell)) return { value: Number(cell) };
    const numeral = numeralOf(cell);
    return numeral && { value: this.settle(numeral, cell, line), unit: numeral.unit };
  }

  /** From a row's cells of date and of time, of which one may be empty. `epochDays` is set for serial dates. */
  time(date: string, clock: string, line: number, epochDays?: number): Time {
    const isSplit = date !== '' && clock !== '' && !HOLDS_DATE.test(clock.slice(0, 20));
    const cell = isSplit ? `${date} ${clock}` : clock || date;
    if (cell === '') refuse('the row has no time. Fill it in, or remove the row.', line);
    if (this.last?.cell === cell) return this.last.time;
    const time =
      (isSplit
        ? this.serialTime(date, clock, line, epochDays)
        : epochDays === undefined
          ? this.numericTime(cell, line)
          : this.serialTime(cell, '0', line, epochDays)) ?? this.calendarTime(cell, line);
    if (this.last && this.last.time.kind !== time.kind)
      refuse(
        `the time ${quoted(cell)} is a ${time.kind}, but ${quoted(this.last.cell)} before it is a ` +
          `${this.last.time.kind}. Write all times in one way.`,
        line,
      );
    this.last = { cell, time };
    return time;
  }

  private settle({ '.': byPoint, ',': byComma }: Numeral, cell: string, line: number): number {
    if (byPoint === undefined || byComma === undefined || byPoint === byComma)
      return byPoint ?? byComma ?? NaN;
    if (this.marks.size === 1) return this.marks.has('.') ? byPoint : byComma;
    if (this.marks.size === 0 && cell.includes('.')) return byPoint;
    if (this.marks.size === 0 && this.separator === ';') return byComma;
    return refuse(
      `${quoted(cell)} may mean ${byPoint} or ${byComma}. Write numbers with a decimal point and no thousands mark.`,
      line,
    );
  }

  private numericTime(cell: string, line: number): Time | undefined {
    const number = isCompactDate(cell) ? undefined : this.number(cell, line);
    if (!number || !Number.isFinite(number.value) || !TIME.has(number.unit ?? '')) return undefined;
    return {
      kind: number.unit ? `number of ${number.unit}` : 'number',
      time: number.value,
      label: labelOf(cell, number.value),
    };
  }

  /** A spreadsheet's days, and beside them a time of day or a fraction of one. */
  private serialTime(
    date: string,
    clock: string,
    line: number,
    epochDays = SERIAL_1970_DAYS,
  ): Time | undefined {
    const days = this.number(date, line);
    if (!days || days.unit || !mayBeSerial(days.value)) return undefined;
    const fraction = this.number(clock, line);
    if (fraction && (fraction.unit || fraction.value < 0 || fraction.value >= 1)) return undefined;
    const ofDay = fraction
      ? { seconds: secondsOfDays(fraction.value), hasDate: false }
      : this.readDate(clock);
    if (!ofDay || ofDay.hasDate) return undefined;
    const midnight = clock === '0' ? days.value : Math.floor(days.value);
    const time = secondsOfDays(midnight, epochDays) + ofDay.seconds;
    return { kind: 'date', time, label: isoDate(time) };
  }

  private calendarTime(cell: string, line: number): Time {
    if (!this.dateOrder && needsOrder(cell))
      refuse(
        `the date ${quoted(cell)} is ambiguous: the day or the month may come first. Write it year first, ` +
          'or name the column "time (dd/mm/yyyy)" or "time (mm/dd/yyyy)".',
        line,
      );
    const instant = this.readDate(cell, this.dateOrder);
    if (instant && !instant.hasDate) return { kind: 'time of day', time: instant.seconds, label: cell };
    // Away from its heading, a date that needed it could not be read again.
    if (instant)
      return {
        kind: 'date',
        time: instant.seconds,
        label: this.isOrderStated ? isoDate(instant.seconds) : cell,
      };
    const order = this.dateOrder && needsOrder(cell) ? ` The table's dates are ${this.dateOrder}.` : '';
    return refuse(
      `the time ${quoted(cell)} is neither a number nor a date such as 2025-03-31 14:05:00.${order}`,
      line,
    );
  }
}
