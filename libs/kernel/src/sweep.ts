import { type Expr, variable } from 'ductwave/symbolic';

/** How many doubles each operation of a sweep works on: 2 is WebAssembly SIMD, 1 is plain scalar code. */
export type Lanes = 1 | 2;

/** A place in a stream, counted in doubles from the stream's current position. */
export interface Place {
  readonly stream: string;
  readonly offset: number;
  /** One double for all lanes: a read copies it into each, a write stores their sum. */
  readonly shared: boolean;
}

export interface Write {
  readonly place: Place;
  readonly value: Expr;
}

/**
 * A loop with a straight-line body over streams of doubles. Each stream moves on by its stride after every
 * pass. A place that is written in a stream of stride 0 is a carried value, and lives in a register.
 */
export interface Sweep<Stream extends string = string> {
  readonly strides: Readonly<Record<Stream, number>>;
  readonly reads: ReadonlyMap<Expr, Place>;
  readonly writes: readonly Write[];
}

/** What a sweep's body sees of a stream. Reads give the values from before this pass's writes. */
export interface Cursor {
  readonly read: (offset: number) => Expr;
  readonly readShared: (offset: number) => Expr;
  readonly write: (offset: number, value: Expr) => Write;
  readonly writeSum: (offset: number, value: Expr) => Write;
}

/** Runs `body` once over symbolic values, to record one pass of the loop. */
export function traceSweep<Stream extends string>(
  strides: Readonly<Record<Stream, number>>,
  body: (cursors: Readonly<Record<Stream, Cursor>>) => readonly Write[],
): Sweep<Stream> {
  const reads = new Map<Expr, Place>();
  const load = (place: Place): Expr => {
    const loaded = variable(`${place.stream}${place.shared ? '.shared' : ''}[${place.offset}]`);
    reads.set(loaded, place);
    return loaded;
  };
  const cursor = (stream: string): Cursor => ({
    read: (offset) => load({ stream, offset, shared: false }),
    readShared: (offset) => load({ stream, offset, shared: true }),
    write: (offset, value) => ({ place: { stream, offset, shared: false }, value }),
    writeSum: (offset, value) => ({ place: { stream, offset, shared: true }, value }),
  });
  const cursors = Object.fromEntries(Object.keys(strides).map((stream) => [stream, cursor(stream)]));
  return { strides, reads, writes: body(cursors as Record<Stream, Cursor>) };
}
