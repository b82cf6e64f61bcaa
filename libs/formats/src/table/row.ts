import { quoted, refuse } from '../text/refusal.js';
import type { Field } from './fields.js';
import type { Header } from './header.js';
import type { Notation, Time } from './notation.js';
import { isMissing, isSentinel, splitBound, type BoundSign } from './numbers.js';
import { SERIAL_EPOCHS } from './serial.js';
import { unitNames } from './units.js';

const NO_TIME: Time = { kind: 'number', time: 0, label: 0 };

export interface Figure {
  /** In our own unit. */
  readonly value: number;
  /** The cell's number, in `unit`. */
  readonly written: number;
  readonly unit: string;
  readonly sign?: BoundSign;
}

/** One row of data. Its cells are converted, and refused, only when they are asked for. */
export class Row<K extends string> {
  constructor(
    readonly header: Header<K>,
    private readonly notation: Notation,
    private readonly cells: readonly string[],
    readonly line: number,
  ) {}

  /** In our own unit; undefined where the table lacks the column or the row lacks the value. */
  value(key: K): number | undefined {
    const field = this.header.fields.get(key);
    return field && this.read(field, this.cell(field))?.value;
  }

  /** The same for a cell that may be a bound, such as `<-110`. */
  figure(key: K): Figure | undefined {
    const field = this.header.fields.get(key);
    if (!field) return undefined;
    const { sign, rest } = splitBound(this.cell(field));
    const figure = this.read(field, rest);
    return figure && sign ? { ...figure, sign } : figure;
  }

  required(key: K): number {
    const value = this.value(key);
    if (value !== undefined) return value;
    const heading = this.header.fields.get(key)?.text ?? key;
    return refuse(`${quoted(heading)} has no value. Fill it in, or remove the row.`, this.line);
  }

  get hasTime(): boolean {
    return this.header.fields.has('time') || this.header.fields.has('date');
  }

  /** 0 in a table without times. */
  time(): Time {
    if (!this.hasTime) return NO_TIME;
    const [date, time] = [this.header.fields.get('date'), this.header.fields.get('time')];
    const epochDays = SERIAL_EPOCHS.get(date?.unit ?? '') ?? SERIAL_EPOCHS.get(time?.unit ?? '');
    return this.notation.time(this.cell(date), this.cell(time), this.line, epochDays);
  }

  private cell(field: Field<K> | undefined): string {
    return (field && this.cells[field.index]) ?? '';
  }

  private read(field: Field<K>, cell: string): Figure | undefined {
    const number =
      field.constant === undefined ? this.notation.number(cell, this.line) : { value: field.constant };
    if (!number) return isMissing(cell) ? undefined : this.refuseCell(field, 'is not a number.');
    if (!field.column.hasNoSentinel && isSentinel(number.value)) return undefined;
    const value = this.converted(field, number.value, number.unit);
    if (!Number.isFinite(value)) this.refuseCell(field, 'is not a finite value.');
    const { range, example } = field.column;
    if (range && (value < range[0] || value > range[1]))
      this.refuseCell(
        field,
        `is outside ${range[0]} to ${range[1]}, the range of ${example}. If it is in another unit, say so in the heading.`,
      );
    return { value, written: number.value, unit: number.unit ?? field.unit };
  }

  private converted(field: Field<K>, value: number, unitInCell: string | undefined): number {
    const { column, text, unit } = field;
    const convert = column.units.get(unitInCell ?? unit);
    if (convert) return convert(value);
    if (unitInCell) return this.refuseCell(field, 'is not a number in a known unit.');
    const fault = unit === '' ? 'does not state its unit' : 'is in an unknown unit';
    return refuse(
      `the column ${quoted(text)} ${fault}. Name in its heading, or in a mapping of it, the one that its numbers are in ` +
        `(${unitNames(column.units)}), as "${column.example}" does, or convert them.`,
      this.header.line.number,
    );
  }

  private refuseCell(field: Field<K>, fault: string): never {
    return refuse(`${quoted(this.cell(field))} in the column ${quoted(field.text)} ${fault}`, this.line);
  }
}
