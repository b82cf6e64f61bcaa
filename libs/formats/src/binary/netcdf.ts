// What the two kinds of netCDF file have in common, and the conventions by which their numbers are read.
import { limits } from '../limits.js';
import { quoted, refuseSize } from '../text/refusal.js';

export type Attribute = string | readonly number[];

export interface Attributed {
  readonly attribute: (name: string) => Attribute | undefined;
}

export interface Variable extends Attributed {
  readonly name: string;
  readonly shape: readonly number[];
  /** As they are stored, with the last dimension running fastest. */
  readonly stored: () => Float64Array;
}

export interface Netcdf extends Attributed {
  /** Those that hold numbers. */
  readonly variables: readonly Variable[];
}

/** What the netCDF library writes where nothing was stored: for 16 bits, 32 bits and floats. */
const DEFAULT_FILLS = [-32767, 65535, -2147483647, 4294967295, 9.969209968386869e36];

export function sizeWithinLimit(name: string, shape: readonly number[]): number {
  const size = shape.reduce((product, length) => product * length, 1);
  if (!(size <= limits.netcdfValues))
    refuseSize(
      `the variable ${quoted(name)} has more than the limit of ${limits.netcdfValues} values. Take a part of the file, with ncks.`,
    );
  return size;
}

export function textOf(owner: Attributed, name: string): string {
  const value = owner.attribute(name);
  return typeof value === 'string' ? value.replace(/\p{C}/gu, ' ').trim() : '';
}

/** Some writers give numbers as text. */
export function numbersOf(owner: Attributed, name: string): readonly number[] {
  const value = owner.attribute(name) ?? [];
  return typeof value === 'string' ? (textOf(owner, name).match(/[^\s,]+/g) ?? []).map(parseFloat) : value;
}

/** Scaled, in the variable's own unit, and NaN where a value is missing or marked as not valid. */
export function valuesOf(variable: Variable): Float64Array {
  const numbers = (name: string): readonly number[] => numbersOf(variable, name);
  const [[scale = 1], [offset = 0]] = [numbers('scale_factor'), numbers('add_offset')];
  const stated = numbers('_FillValue');
  const codes = [...(stated.length > 0 ? stated : DEFAULT_FILLS), ...numbers('missing_value')];
  // A code may be stated more finely than its variable can hold it.
  const missing = new Set([...codes, ...codes.map(Math.fround)]);
  const [min = numbers('valid_min')[0] ?? -Infinity, max = numbers('valid_max')[0] ?? Infinity] =
    numbers('valid_range');
  const values = variable.stored().map((value) => (missing.has(value) ? NaN : value * scale + offset));
  const within = (ends: number[]): Float64Array =>
    values.map((value) => (value < ends[0] || value > ends[1] ? NaN : value));
  const countOf = (kept: Float64Array): number => kept.filter(Number.isFinite).length;
  // The valid range should be in stored numbers, but many files give it in scaled ones.
  const asStored = within([min * scale + offset, max * scale + offset].sort((a, b) => a - b));
  const asScaled = within([min, max]);
  return countOf(asScaled) > 2 * countOf(asStored) ? asScaled : asStored;
}
