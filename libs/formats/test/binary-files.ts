// Writers of small binary files, from the formats' own specifications.
import { deflateSync } from 'node:zlib';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import * as h5wasm from 'h5wasm';

type Content = string | Uint8Array;

export async function zip(files: Record<string, Content>, options: object = {}) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), {
    useWebWorkers: false,
    lastModDate: new Date(2020, 0),
    extendedTimestamp: false,
    ...options,
  });
  for (const [name, content] of Object.entries(files))
    await writer.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  return writer.close();
}

/** The styles are 1 for a date and time, 2 for a date, 3 for a time of day, 4 for a percentage and 5 for metres. */
export const workbookParts = (sheets: Record<string, string>, strings: string[] = [], settings = '') => ({
  'xl/workbook.xml': `<workbook>${settings}<sheets>${Object.keys(sheets)
    .map((name, i) => `<sheet name="${name}" r:id="r${i}"${name === 'Hidden' ? ' state="hidden"' : ''}/>`)
    .join('')}</sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': `<Relationships>${Object.keys(sheets)
    .map((_, i) => `<Relationship Id="r${i}" Target="worksheets/s${i}.xml"/>`)
    .join('')}</Relationships>`,
  'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d/m/yy\\ h:mm"/><numFmt numFmtId="165" formatCode="0&quot; m&quot;;[Red]0"/></numFmts><cellXfs>${[
    0, 164, 14, 20, 9, 165,
  ]
    .map((id) => `<xf numFmtId="${id}"/>`)
    .join('')}</cellXfs></styleSheet>`,
  'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si>${text}</si>`).join('')}</sst>`,
  ...Object.fromEntries(
    Object.values(sheets).map((rows, i) => [
      `xl/worksheets/s${i}.xml`,
      `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    ]),
  ),
});

/** A cell is a number, a number and its style, text, or XML as it stands. */
export const sheetRows = (...rows: (number | [number, number] | string)[][]) =>
  rows
    .map((cells) =>
      cells.map((cell) => {
        if (typeof cell === 'string')
          return cell.startsWith('<') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
        const [value, style = 0] = [cell].flat();
        return `<c s="${style}"><v>${value}</v></c>`;
      }),
    )
    .map((cells) => `<row>${cells.join('')}</row>`)
    .join('');

type Attributes = Record<string, string | number | number[]>;
export type Variables = Record<
  string,
  { values: number[]; shape?: number[]; isShort?: boolean; attributes?: Attributes }
>;

const padded = (bytes: Buffer) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer).swap32();
const doubles = (values: number[]) => Buffer.from(Float64Array.from(values).buffer).swap64();
const counted = (text: string) => Buffer.concat([words(text.length), padded(Buffer.from(text))]);
const list = (tag: number, items: Buffer[][]) =>
  Buffer.concat([words(items.length && tag, items.length), ...items.flat()]);

/** With `inRecords`, every variable must be one row of the same length. */
export function netcdf3(variables: Variables, globals: Attributes = {}, inRecords = false) {
  const attributes = (all: Attributes = {}) =>
    list(
      12,
      Object.entries(all).map(([name, value]) =>
        typeof value === 'string'
          ? [counted(name), words(2), counted(value)]
          : [counted(name), words(6, [value].flat().length), doubles([value].flat())],
      ),
    );
  const all = Object.entries(variables).map(
    ([name, { values, shape = [values.length], isShort, attributes }]) => {
      const encoded = (part: number[]) =>
        padded(isShort ? Buffer.from(Int16Array.from(part).buffer).swap16() : doubles(part));
      return {
        name,
        shape,
        isShort,
        attributes,
        blocks: (inRecords ? values.map((value) => [value]) : [values]).map(encoded),
      };
    },
  );
  const lengths = [...new Set(all.flatMap(({ shape }) => shape))];
  const header = (offset: number) =>
    Buffer.concat([
      Buffer.from('CDF\x01'),
      words(inRecords ? lengths[0] : 0),
      list(
        10,
        lengths.map((length, i) => [counted(`d${i}`), words(inRecords ? 0 : length)]),
      ),
      attributes(globals),
      list(
        11,
        all.map(({ name, shape, isShort, blocks: [{ length }], ...own }) => [
          counted(name),
          words(shape.length, ...shape.map((each) => lengths.indexOf(each))),
          attributes(own.attributes),
          words(isShort ? 3 : 6, length, (offset += length) - length),
        ]),
      ),
    ]);
  const data = all[0].blocks.flatMap((_, record) => all.map(({ blocks }) => blocks[record]));
  return Buffer.concat([header(header(0).length), ...data]);
}

export async function netcdf4(variables: Variables, globals: Attributes = {}, claimedLength?: number) {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('/test.nc', 'w', { track_order: true, libver: 'v108' });
  const describe = (owner: h5wasm.Dataset | h5wasm.File, attributes: Attributes = {}) => {
    for (const [name, value] of Object.entries(attributes))
      if (typeof value === 'string') owner.create_attribute(name, value, [], `S${value.length + 1}`);
      else owner.create_attribute(name, Float64Array.from([value].flat()));
  };
  describe(file, globals);
  for (const [name, { values, shape = [values.length], isShort, attributes }] of Object.entries(variables)) {
    const data = (isShort ? Int16Array : Float64Array).from(values);
    const dataset = file.create_dataset({
      name,
      data,
      shape,
      chunks: shape,
      maxshape: shape.map(() => null),
      compression: 'gzip',
    });
    if (claimedLength) dataset.resize([claimedLength]);
    describe(dataset, attributes);
  }
  file.close();
  return FS.readFile('/test.nc') as Uint8Array;
}

/** An SRTM tile of three seconds of arc. Row 0 is in the north. */
export function hgt(heightAt: (row: number, column: number) => number) {
  const heights = Int16Array.from({ length: 1201 ** 2 }, (_, i) => heightAt(Math.floor(i / 1201), i % 1201));
  return Buffer.from(heights.buffer).swap16();
}

function lzw(bytes: Uint8Array) {
  let [bits, word, table] = ['', '', new Map<string, number>()];
  const put = (code: number) =>
    (bits += code.toString(2).padStart((258 + table.size).toString(2).length, '0'));
  const codeOf = (text: string) => table.get(text) ?? text.charCodeAt(0);
  put(256);
  for (const letter of Buffer.from(bytes).toString('latin1')) {
    if (word !== '' && !table.has(word + letter)) {
      put(codeOf(word));
      table.set(word + letter, 258 + table.size);
      word = '';
      if (table.size === 3836) [bits, table] = [put(256), new Map()];
    }
    word += letter;
  }
  put(codeOf(word));
  return Buffer.from(bits.match(/.{1,8}/g)!.map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

interface TiffOptions {
  packing?: 'none' | 'lzw' | 'deflate';
  /** Both by their numbers in the standards. */
  tags?: Record<number, number[] | string>;
  keys?: Record<number, number>;
  isBigEndian?: boolean;
}

/** Floats in one strip to a row. Cells are 0.01° wide, and the corner of the first is at 45° N, 7° E. */
export function geoTiff(
  rows: number[][],
  { packing = 'none', tags = {}, keys = {}, isBigEndian }: TiffOptions = {},
) {
  const bytesOf = (values: Uint16Array | Uint32Array | Float32Array | Float64Array) => {
    const bytes = Buffer.from(values.buffer);
    return isBigEndian ? bytes[`swap${8 * values.BYTES_PER_ELEMENT}`]() : bytes;
  };
  const [compression, pack] = (
    { none: [1, (bytes) => bytes], lzw: [5, lzw], deflate: [8, deflateSync] } as const
  )[packing];
  const strips = rows.map((row) => pack(bytesOf(Float32Array.from(row))));
  const geoKeys = Object.entries({ 1024: 2, 1025: 1, ...keys });
  let end = 8;
  const fields = Object.entries({
    256: [rows[0].length],
    257: [rows.length],
    258: [32],
    259: [compression],
    273: strips.map(({ length }) => (end += length) - length),
    277: [1],
    278: [1],
    279: strips.map(({ length }) => length),
    339: [3],
    33550: [0.01, 0.01, 0],
    33922: [0, 0, 0, 7, 45, 0],
    34735: [1, 1, 0, geoKeys.length, ...geoKeys.flatMap(([key, value]) => [Number(key), 0, 1, value])],
    ...tags,
  }).map(([tag, value]: [string, number[] | string]) => {
    if (typeof value === 'string')
      return { tag, type: 2, count: value.length + 1, data: Buffer.from(`${value}\0`) };
    const [type, Values] = /^33...$/.test(tag)
      ? [12, Float64Array]
      : /^(256|257|273|279)$/.test(tag)
        ? [4, Uint32Array]
        : [3, Uint16Array];
    return { tag, type, count: value.length, data: bytesOf(Values.from(value)) };
  });
  const [shorts, long] = [
    (...values: number[]) => bytesOf(Uint16Array.from(values)),
    (value: number) => bytesOf(Uint32Array.of(value)),
  ];
  const entries = fields.flatMap(({ tag, type, count, data }) => [
    shorts(Number(tag), type),
    long(count),
    data.length > 4 ? long((end += data.length) - data.length) : padded(data),
  ]);
  const outside = fields.map(({ data }) => data).filter(({ length }) => length > 4);
  return Buffer.concat([
    Buffer.from(isBigEndian ? 'MM' : 'II'),
    shorts(42),
    long(end),
    ...strips,
    ...outside,
    shorts(fields.length),
    ...entries,
    long(0),
  ]);
}

/** Pressure, altitude, temperature and relative humidity, with a duct between the second level and the third. */
export const FLIGHT = [
  [1010, 5, 25, 80],
  [999, 101, 24, 82],
  [993.5, 150, 27, 30],
  [950, 545, 24, 30],
  [900, 1018, 20, 35],
];

const column = (i: number) => FLIGHT.map((level) => level[i]);

export const FLIGHT_VARIABLES: Variables = {
  time: { values: [60, 80, 90, 170, 260], attributes: { units: 'seconds since 2021-3-7 12:00:00 0:00' } },
  pres: { values: column(0), attributes: { units: 'hPa' } },
  alt: { values: column(1), attributes: { units: 'meters above Mean Sea Level' } },
  tdry: { values: column(2), attributes: { units: 'C' } },
  rh: { values: column(3), attributes: { units: '%' } },
};
