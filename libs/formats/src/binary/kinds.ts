// Binary files, told by their first bytes.

/** What `unpack` reads. */
export type PackedKind = 'gzip' | 'zip' | 'netcdf3' | 'netcdf4' | 'tiff';

export interface Kind {
  /** Over the first bytes as Latin-1. */
  readonly signature: RegExp;
  readonly name: string;
  readonly remedy: string;
  readonly packed?: PackedKind;
}

/** Room for the heading of a weather bulletin. */
const OPENING_BYTES = 128;
const BY_NAME = 'Give it as a file, not as a stream; from code, pass it through unpack()';

const readable = (packed: PackedKind, signature: RegExp, name: string, otherwise = ''): Kind => ({
  packed,
  signature,
  name,
  remedy: `${BY_NAME}.${otherwise}`,
});
const foreign = (signature: RegExp, name: string, remedy: string): Kind => ({ signature, name, remedy });
const archive = (signature: RegExp, name: string, tool: string): Kind =>
  foreign(
    signature,
    `${name} archive`,
    `Unpack it with "${tool} FILE". Only gzip and zip are read as they are.`,
  );

/* eslint-disable no-control-regex -- signatures are bytes */
const KINDS: readonly Kind[] = [
  readable('gzip', /^\x1f\x8b/, 'a gzip archive', ' Or unpack it first.'),
  readable(
    'zip',
    /^PK(?:\x03\x04|\x05\x06)/,
    'a zip archive or a workbook',
    ' Or unpack it, or save the sheet as CSV.',
  ),
  readable('netcdf3', /^CDF[\x01\x02]/, 'a netCDF file'),
  readable('netcdf4', /^\x89HDF/, 'a netCDF 4 or HDF5 file'),
  readable('tiff', /^(?:II[*+]\0|MM\0[*+])/, 'a TIFF file'),
  foreign(
    /^[\x01\x03\r\n\0 -~]*?BUFR[\0-\x08].{2}[\0-\x04]/s,
    'a BUFR message',
    'Print its levels with "bufr_dump -p FILE" of ecCodes, or read them with pdbufr, and save them as a table headed "geopotential_height_m,pressure_pa,temperature_k,dew_point_k".',
  ),
  foreign(
    /^[\x01\x03\r\n\0 -~]*?GRIB.{3}[\x01\x02]/s,
    'a GRIB file',
    'Print the levels over one place with "grib_ls -l LATITUDE,LONGITUDE,1 FILE" of ecCodes, and save them as a table headed "geopotential_height_m,pressure_hpa,temperature_k,relative_humidity_percent".',
  ),
  foreign(/^CDF\x05/, 'a netCDF file of the kind CDF-5', 'Convert it with "nccopy -k nc4 FILE new.nc".'),
  foreign(/^\x0e\x03\x13\x01/, 'an HDF4 file', 'Convert it with h4toh5, or save its values as CSV.'),
  foreign(
    /^\xd0\xcf\x11\xe0/,
    'an Excel workbook in the old .xls format, or one with a password',
    'Save the sheet as CSV, or as .xlsx with no password.',
  ),
  archive(/^BZh[1-9]1AY&SY/, 'a bzip2', 'bunzip2'),
  archive(/^\xfd7zXZ/, 'an xz', 'unxz'),
  archive(/^\x28\xb5\x2f\xfd/, 'a Zstandard', 'unzstd'),
  archive(/^\x1f\x9d/, 'a .Z', 'uncompress'),
  archive(/^7z\xbc\xaf/, 'a 7-Zip', '7z x'),
  archive(/^Rar!\x1a/, 'a RAR', 'unrar x'),
  archive(/^[^\0]{1,99}\0+[0-7 ]{6}[0-7 ]\0[0-7 ]{6}[0-7 ]\0/, 'a tar', 'tar -xf'),
  foreign(/^UHL1\d{7}[EW]/, 'a DTED tile', 'Convert it with "gdal_translate FILE new.tif".'),
  foreign(/^MATLAB \d\.\d MAT-file/, 'a MATLAB file', 'Save its values as CSV, with writetable.'),
  foreign(/^\x93NUMPY/, 'a NumPy array', 'Save it as CSV with a header, with numpy.savetxt.'),
  foreign(/^PAR1\x15/, 'a Parquet file', 'Save it as CSV.'),
  foreign(/^SQLite format 3\0/, 'an SQLite database or a GeoPackage', 'Export the table as CSV.'),
  foreign(/^"TOB[123]"/, "a Campbell logger's binary table", 'Convert it to TOA5 with CardConvert.'),
  foreign(/^%PDF-\d/, 'a PDF document', 'Save its table as CSV.'),
  foreign(/^(?:\x89PNG|\xff\xd8\xff)/, 'a picture', 'Give the numbers as CSV.'),
];
/* eslint-enable no-control-regex */

export function kindOf(bytes: Uint8Array): Kind | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, OPENING_BYTES));
  return KINDS.find(({ signature }) => signature.test(opening));
}

export const whyNotText = ({ name, remedy }: Kind): string => `this is ${name}. ${remedy}`;

/** Whether `unpack` has anything to do for these bytes. */
export const needsUnpacking = (bytes: Uint8Array): boolean => kindOf(bytes)?.packed !== undefined;
