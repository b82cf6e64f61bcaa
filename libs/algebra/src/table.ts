// How the numbers of `data` lie in memory.

/** Numbers, in arrays and records that are all alike. */
export type Shape = { readonly size: number } & (
  | { readonly kind: 'number' }
  | { readonly kind: 'array'; readonly length: number; readonly element: Shape; readonly typedAs?: string }
  | { readonly kind: 'record'; readonly fields: ReadonlyMap<string, { offset: number; shape: Shape }> }
);

export interface Table {
  /** By which a compiled function can be given other values. Without one, they are fixed. */
  readonly name?: string;
  readonly shape: Shape;
  /** A compiled function puts those that it was given here, while it runs. */
  values: Float64Array;
}

export interface Axis {
  readonly length: number;
  readonly stride: number;
}

/** Marks a function as reading a table. Its arguments are a constant offset, and an index on each axis. */
export interface TableRead {
  readonly table: Table;
  readonly axes: readonly Axis[];
}
