import { squashed } from './units.js';

export type DecimalMark = '.' | ',';

const LONGEST_NUMBER = 400;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NUMBER_AND_UNIT =
  /^([+-]?[\d.,](?:[\d.,]|[ '’](?=\d{3}))*(?:[ed][+-]?\d+)?) ?([\p{L}°%][\p{L}/ ]*)?$/iu;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};
const MISSING =
  /^(?:|-+|[–—?.]|\*+|[+-]?nan|n\/?a|null|none|missing|-inf(?:inity)?|#n\/a|#[a-z/0]+[!?]|#н\/д)$/i;
const SENTINELS = new Set([-999, -999.9, -9999, -9999.9, -99999, -32768]);

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** The numbers by which loggers and archives mark a gap. */
export const isSentinel = (value: number): boolean => SENTINELS.has(value);

export const isPlainNumber = (cell: string): boolean => PLAIN.test(cell);

export type BoundSign = '<' | '>';

/** Takes the sign off a bound such as `<-110` or `≥ 180`. */
export function splitBound(cell: string): { sign?: BoundSign; rest: string } {
  const [mark] = /^[<>≤≥]=?\s*/.exec(cell) ?? [];
  return mark ? { sign: '<≤'.includes(mark[0]) ? '<' : '>', rest: cell.slice(mark.length) } : { rest: cell };
}

/** A cell's value under each decimal mark that can make sense of it, and the unit typed beside it. */
export type Numeral = Partial<Record<DecimalMark, number>> & { readonly unit?: string };

function valueWith(mark: DecimalMark, digits: string): number | undefined {
  const other = mark === '.' ? ',' : '.';
  const ungrouped = GROUPED[mark].test(digits) ? digits.replaceAll(other, '') : digits;
  if (ungrouped.includes(other)) return undefined;
  const plain = ungrouped.replace(',', '.');
  return PLAIN.test(plain) ? Number(plain) : undefined;
}

export function numeralOf(cell: string): Numeral | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  const [, number, unit] = NUMBER_AND_UNIT.exec(cell.normalize('NFKC').replace(/[−\p{Pd}]/gu, '-')) ?? [];
  if (number === undefined) return undefined;
  const digits = number.replace(/[ '’]/g, '').replace(/d/i, 'e');
  const numeral = { '.': valueWith('.', digits), ',': valueWith(',', digits), unit: unit && squashed(unit) };
  return (numeral['.'] ?? numeral[',']) === undefined ? undefined : numeral;
}

/** The decimal mark that a cell proves its table to use, if it proves one. */
export function markShownBy(cell: string): DecimalMark | undefined {
  const numeral = numeralOf(splitBound(cell).rest);
  if (!numeral) return undefined;
  if (numeral[','] === undefined) return '.';
  return numeral['.'] === undefined ? ',' : undefined;
}
