import type { Ascent } from './soundings/ascent.js';
import type { Tile } from './terrain/tile.js';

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
