const MEBIBYTE = 2 ** 20;

/** The largest input that the readers accept. */
export const limits = {
  /** A table, a sounding file or a tile, and all that an archive unpacks to. A stream may be of any length. */
  fileBytes: 256 * MEBIBYTE,
  fileLines: 5_000_000,
  lineCharacters: 100_000,
  linesAboveTable: 1000,
  columns: 256,
  /** A YAML or JSON file. */
  documentBytes: MEBIBYTE,
  /** Keys and values in a YAML or JSON file, with its aliases written out. */
  documentValues: 100_000,
  nesting: 32,
  aliases: 1000,
  archiveFiles: 1000,
  /** Values in one variable of a netCDF file. */
  netcdfValues: 1_000_000,
  /** Heights in one GeoTIFF, and in all the tiles of one path. */
  tileCells: 64_000_000,
  pathCells: 256_000_000,
  /** Strips or squares in which a GeoTIFF is stored. */
  tileBlocks: 100_000,
  /** Points of a path that is cut from tiles. */
  pathPoints: 100_000,
  /** Of a buoy or a ship: about six years at ten minutes. */
  bulkReadings: 300_000,
  receivers: 10_000,
  /** In one step of a receiver that moves. */
  movingReadings: 10_000,
  frequencies: 64,
  nodes: 1000,
  meshRows: 1_000_000,
  meshSteps: 1_000_000,
} as const;
