import type { Level } from './soundings/level.js';
import type { Position } from './terrain/earth.js';
import type { Timed } from './timed.js';

/** One flight, up or down. */
export interface Ascent {
  /** Where it starts in a text file. */
  readonly line?: number;
  readonly station?: string;
  /** Since 1970. */
  readonly seconds?: number;
  /** Its time in a table, which is kept as it was written. */
  readonly timed?: Timed;
  /** The ground's elevation, where the file states it. */
  readonly groundM?: number;
  /** Set where nothing says that the lowest level is at the ground. That is always so of a descent. */
  readonly mayStartAloft?: boolean;
  readonly levels: Level[];
  isCutShort?: boolean;
}

export interface Tile {
  /** Of the centre of the first cell. */
  readonly origin: Position;
  /** From one row to the next, and from one column to the next. */
  readonly rowStepDeg: number;
  readonly columnStepDeg: number;
  readonly columns: number;
  /** Row by row, with NaN at a void. */
  readonly heightsM: Float32Array;
}

export interface DecodedSoundings {
  readonly kind: 'soundings';
  readonly ascents: readonly Ascent[];
  readonly warnings: readonly string[];
}

/** What `unpack` makes of a file that has no form as text. Its shape may change with any release. */
type Decoded = DecodedSoundings | { readonly kind: 'tiles'; readonly tiles: readonly Tile[] };

/** A file's bytes in any common encoding, or its text. The name serves messages, and places an SRTM tile. */
export interface Input {
  readonly name: string;
  readonly content: Uint8Array | string;
  /** Set by `unpack`, for the readers alone. */
  readonly decoded?: Decoded;
}
