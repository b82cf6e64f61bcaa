const MEBIBYTE = 2 ** 20;

/** The largest input that the readers accept. */
export const limits = {
  /** A table or a sounding file. A stream may be of any length. */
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
