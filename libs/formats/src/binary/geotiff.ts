import type { GeoTIFFImage } from 'geotiff';
import { limits } from '../limits.js';
import { METRES, squashed } from '../table/units.js';
import { isNoHeight } from '../terrain/points.js';
import type { Tile } from '../terrain/tile.js';
import { quoted, refuse, refuseSize } from '../text/refusal.js';
import { bufferOf, inflate } from './inflate.js';
import { unpackLzw } from './lzw.js';

type Grid = Omit<Tile, 'heightsM'>;
type Unpacker = (packed: Uint8Array, maxBytes: number) => Uint8Array | Promise<Uint8Array | undefined>;

// Codes of the TIFF and GeoTIFF standards.
const [GEOGRAPHIC_MODEL, PIXEL_IS_POINT, DEGREE, METRE] = [2, 2, 9102, 9001];
const VERTICAL_UNITS: Partial<Record<number, string>> = { [METRE]: 'm', 9002: 'ft', 9003: 'ft' };
/** Vertical datums that count in feet, such as NAVD88 (ftUS). A file may name one and leave out its unit. */
const DATUMS_IN_FEET = [5702, 6360, 8050, 8228];
const deflated: Unpacker = (packed, maxBytes) => inflate(packed, 'deflate', maxBytes);
const UNPACKERS: Partial<Record<number, Unpacker>> = {
  1: (packed) => packed,
  5: unpackLzw,
  8: deflated,
  32946: deflated,
};

const REWRITE = 'Rewrite it with "gdal_translate -co COMPRESS=DEFLATE FILE new.tif".';
const REPROJECT = 'Convert it with "gdalwarp -t_srs EPSG:4326 -r bilinear -dstnodata -32768 FILE new.tif".';

function gridOf(image: GeoTIFFImage): Grid {
  const keys = image.getGeoKeys();
  if (!keys)
    refuse('this TIFF does not say where it lies. Export it as a GeoTIFF, in latitude and longitude.');
  if (keys.GTModelTypeGeoKey !== GEOGRAPHIC_MODEL || (keys.GeogAngularUnitsGeoKey ?? DEGREE) !== DEGREE)
    refuse(`this GeoTIFF is in map coordinates, not in degrees of latitude and longitude. ${REPROJECT}`);
  const tags = image.getFileDirectory();
  const [column = 0, row = 0, , x = NaN, y = NaN] = tags.getValue('ModelTiepoint') ?? [];
  const [dx = NaN, dy = NaN] = tags.getValue('ModelPixelScale') ?? [];
  const [columnStepDeg, xByRow, , westDeg, yByColumn, rowStepDeg, , northDeg] = tags.getValue(
    'ModelTransformation',
  ) ?? [dx, 0, 0, x - column * dx, 0, -dy, 0, y + row * dy];
  if (
    xByRow !== 0 ||
    yByColumn !== 0 ||
    !Number.isFinite((westDeg + northDeg) / (columnStepDeg * rowStepDeg))
  )
    refuse(`the rows of this GeoTIFF do not run from west to east. ${REPROJECT}`);
  const toCentre = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const origin = {
    latitudeDeg: northDeg + toCentre * rowStepDeg,
    longitudeDeg: westDeg + toCentre * columnStepDeg,
  };
  return { origin, rowStepDeg, columnStepDeg, columns: image.getWidth() };
}

/** From a stored number to metres, or to NaN at a void. */
async function conversionOf(image: GeoTIFFImage): Promise<(stored: number) => number> {
  const { SCALE = 1, OFFSET = 0, UNITTYPE } = (await image.getGDALMetadata(0)) ?? {};
  const { VerticalCSTypeGeoKey: datum, VerticalUnitsGeoKey: code = METRE } = image.getGeoKeys() ?? {};
  const unit = String(UNITTYPE ?? (DATUMS_IN_FEET.includes(datum) ? 'ft' : (VERTICAL_UNITS[code] ?? code)));
  const unitM =
    METRES.get(/foot/i.test(unit) ? 'ft' : squashed(unit))?.(1) ??
    refuse(`its values are in ${quoted(unit)}, which is no known length. Give a map of heights in metres.`);
  const [scaleM, offsetM] = [Number(SCALE) * unitM, Number(OFFSET) * unitM];
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  // In decimetres or feet, 9999 is a real height.
  const isCode = (stored: number): boolean => isNoHeight(stored) && (scaleM === 1 || stored !== 9999);
  return (stored) => (Math.fround(stored) === noData || isCode(stored) ? NaN : stored * scaleM + offsetM);
}

async function heightsOf(image: GeoTIFFImage): Promise<Float32Array> {
  const [columns, rows, tileWidth, tileHeight] = [
    image.getWidth(),
    image.getHeight(),
    image.getTileWidth(),
    image.getTileHeight(),
  ].map(Number);
  const [across, down] = [Math.ceil(columns / tileWidth), Math.ceil(rows / tileHeight)];
  if (across * tileWidth * down * tileHeight > limits.tileCells || across * down > limits.tileBlocks)
    refuseSize(
      `the GeoTIFF has more than the limit of ${limits.tileCells} heights, or of ${limits.tileBlocks} blocks. Crop it with "gdal_translate -projwin WEST NORTH EAST SOUTH FILE new.tif".`,
    );
  if (!(across * down >= 1)) throw new Error('the image has no size');
  const tags = image.getFileDirectory();
  const [bits, predictor] = [image.getBitsPerSample(), Number((await tags.loadValue('Predictor')) ?? 1)];
  const unpacker = UNPACKERS[tags.getValue('Compression') ?? 1];
  // geotiff.js undoes a predictor only in little-endian order, and differences only up to 32 bits.
  const isPredictable = predictor === 1 || (image.littleEndian && (predictor === 3 || bits < 64));
  if (!unpacker || ![16, 32, 64].includes(bits) || !isPredictable)
    refuse(`the GeoTIFF is packed in a way that is not read. ${REWRITE}`);
  const { BaseDecoder } = await import('geotiff');
  const decoder = new BaseDecoder({
    tileWidth,
    tileHeight,
    predictor,
    bitsPerSample: bits,
    planarConfiguration: 1,
  });
  decoder.decodeBlock = async (block) =>
    bufferOf(
      (await unpacker(new Uint8Array(block), (tileWidth * tileHeight * bits) / 8)) ?? new Uint8Array(),
    );

  const [read, toMetres] = [image.getReaderForSample(0), await conversionOf(image)];
  const heightsM = new Float32Array(columns * rows);
  for (let block = 0; block < across * down; block++) {
    const [x, y] = [block % across, Math.floor(block / across)];
    const view = new DataView((await image.getTileOrStrip(x, y, 0, decoder)).data);
    const [left, top] = [x * tileWidth, y * tileHeight];
    for (let i = 0; i < tileHeight && top + i < rows; i++)
      for (let j = 0; j < tileWidth && left + j < columns; j++)
        heightsM[(top + i) * columns + left + j] = toMetres(
          read.call(view, ((i * tileWidth + j) * bits) / 8, image.littleEndian),
        );
  }
  return heightsM;
}

export async function geoTiffTile(bytes: Uint8Array): Promise<Tile> {
  const { fromArrayBuffer } = await import('geotiff');
  const tiff = await fromArrayBuffer(bufferOf(bytes));
  // What geotiff.js loads later, it takes as little-endian.
  tiff.parser.eager = !tiff.littleEndian;
  const image = await tiff.getImage();
  if (image.getSamplesPerPixel() !== 1 || image.getBitsPerSample() <= 8)
    refuse('this TIFF is a picture, not a map of heights. Export the elevation model itself, as one band.');
  return { ...gridOf(image), heightsM: await heightsOf(image) };
}
