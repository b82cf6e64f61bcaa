// The one way in for binary files. Its decoders are loaded only when a file needs them.
import * as E from 'fp-ts/lib/Either.js';
import { limits } from '../limits.js';
import { netcdfSoundings } from '../soundings/netcdf.js';
import { hgtTile, isNamedHgt, type Tile } from '../terrain/tile.js';
import { checkSize } from '../text/decode.js';
import { attempt, counted, failureOf, quoted, refuse } from '../text/refusal.js';
import type { FormatFailure, Input, Parsed } from '../types.js';
import { geoTiffTile } from './geotiff.js';
import { inflate } from './inflate.js';
import { kindOf, type Kind, type PackedKind } from './kinds.js';
import { openNetcdf3 } from './netcdf3.js';
import { withNetcdf4 } from './netcdf4.js';
import { firstSheetOf, WORKBOOK_PART } from './xlsx.js';
import { openZip, refuseUnpackedSize, type Archive } from './zip.js';

/** As in a zip of a gzip of a netCDF file. An archive can be made to hold itself. */
const MOST_LAYERS = 3;
const NAMES_SHOWN = 4;
/** What is packed beside data to describe it. */
const NOTES = /(?:^|\/)(?:read_?me|licen[cs]e)[^/]*$|\.(?:pdf|md|xml|prj|tfw|md5|sha\d*)$/i;

const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '').replace(/\p{C}/gu, '');

async function fromArchive(name: string, archive: Archive): Promise<Input> {
  if (archive.has(WORKBOOK_PART)) {
    const { sheet, text } = await firstSheetOf(archive);
    return { name: `${name} (sheet ${quoted(baseName(sheet))})`, content: text };
  }
  if (archive.has('mimetype') || archive.has('[Content_Types].xml'))
    refuse('this is an office document, but not .xlsx. Save the sheet as .xlsx or CSV.');
  const files = [...archive].filter(([path]) => archive.size === 1 || !NOTES.test(path));
  if (files.length === 1) return { name: `${name} (${baseName(files[0][0])})`, content: await files[0][1]() };
  if (files.length === 0) refuse('the archive holds no data file.');
  if (!files.every(([path]) => isNamedHgt(path))) {
    const names = files.slice(0, NAMES_SHOWN).map(([path]) => quoted(path));
    refuse(
      `the archive holds ${counted(files.length, 'file')}, such as ${names.join(', ')}. Unpack the one that you need.`,
    );
  }
  const tiles: Tile[] = [];
  for (const [path, read] of files) tiles.push(hgtTile(path, await read()));
  return { name, content: '', decoded: { kind: 'tiles', tiles } };
}

const OPENERS: Record<PackedKind, (bytes: Uint8Array, name: string) => Promise<Partial<Input>>> = {
  gzip: async (bytes) => ({
    content: (await inflate(bytes, 'gzip', limits.fileBytes)) ?? refuseUnpackedSize(),
  }),
  zip: async (bytes, name) => fromArchive(name, await openZip(bytes)),
  netcdf3: async (bytes) => ({ decoded: netcdfSoundings(openNetcdf3(bytes)) }),
  netcdf4: async (bytes) => ({ decoded: await withNetcdf4(bytes, netcdfSoundings) }),
  tiff: async (bytes) => ({ decoded: { kind: 'tiles', tiles: [await geoTiffTile(bytes)] } }),
};

/** A decoder meets a damaged file by throwing whatever it likes. */
function failureIn(name: string, kind: Kind, error: unknown): Parsed<never> {
  const refusal = E.tryCatch((): FormatFailure => failureOf(name, error), String);
  if (E.isRight(refusal)) return E.left(refusal.right);
  const reason = quoted((error instanceof Error ? error.message : String(error)).split(/:?\n/)[0]);
  return attempt(name, () =>
    refuse(`this starts as ${kind.name}, but is damaged or cut short (${reason}). Fetch or save it again.`),
  );
}

/**
 * Makes a gzip, zip, .xlsx, netCDF or GeoTIFF file into what the readers take.
 * Any other input comes back as it is, so every file may be passed through.
 */
export async function unpack(input: Input): Promise<Parsed<Input>> {
  for (let layer = 1, current = input; ; layer++) {
    const { name, content } = current;
    const kind = typeof content === 'string' ? undefined : kindOf(content);
    if (typeof content === 'string' || !kind?.packed) return E.right(current);
    try {
      checkSize(current, limits.fileBytes);
      if (layer > MOST_LAYERS) refuse('the archive holds archives within archives. Unpack it first.');
      current = { name, content: '', ...(await OPENERS[kind.packed](content, name)) };
    } catch (error) {
      return failureIn(name, kind, error);
    }
  }
}
