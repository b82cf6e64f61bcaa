import type { Attribute as Stated, NetCDFReader } from 'netcdfjs';
import { sizeWithinLimit, type Attributed, type Netcdf, type Variable } from './netcdf.js';

type NumberType = readonly [bytes: number, read: (view: DataView, at: number) => number];

const NUMBER_TYPES: Partial<Record<string, NumberType>> = {
  byte: [1, (view, at) => view.getInt8(at)],
  short: [2, (view, at) => view.getInt16(at)],
  int: [4, (view, at) => view.getInt32(at)],
  float: [4, (view, at) => view.getFloat32(at)],
  double: [8, (view, at) => view.getFloat64(at)],
};

/** A header's counts are believed only as far as this, since each may be made into an array. */
const HEADER_BYTES = 1 << 22;

const attributed = (attributes: readonly Stated[]): Attributed => ({
  attribute: (name) => {
    const { type, value } = attributes.find((each) => each.name === name) ?? {};
    if (value === undefined || typeof value === 'string') return value;
    return type === 'byte' ? [...Int8Array.from([value].flat())] : [value].flat();
  },
});

/** netcdfjs reads the header. It takes padding for data and bytes as unsigned, so the values are read here. */
function variablesOf(
  { variables = [], dimensions, recordDimension }: NetCDFReader,
  view: DataView,
): Variable[] {
  return variables.flatMap(({ name, type, offset, record, attributes, dimensions: ids }) => {
    const [bytes, read] = NUMBER_TYPES[type] ?? [];
    if (!bytes || !read) return [];
    const shape = ids.map((id) => dimensions[id].size || recordDimension.length);
    const { attribute } = attributed(attributes);
    const stored = (): Float64Array => {
      const size = sizeWithinLimit(name, shape);
      const [inRecord, step] = record ? [size / shape[0], recordDimension.recordStep ?? 0] : [size, 0];
      const values = Float64Array.from({ length: size }, (_, i) =>
        read(view, offset + Math.floor(i / inRecord) * step + (i % inRecord) * bytes),
      );
      return attribute('_Unsigned') === 'true'
        ? values.map((value) => (value < 0 ? value + 256 ** bytes : value))
        : values;
    };
    return { name, shape, attribute, stored };
  });
}

export async function withNetcdf3<A>(bytes: Uint8Array, use: (file: Netcdf) => A): Promise<A> {
  const { NetCDFReader } = await import('netcdfjs');
  const header = new NetCDFReader(new Uint8Array(bytes.subarray(0, HEADER_BYTES)));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return use({ ...attributed(header.globalAttributes), variables: variablesOf(header, view) });
}
