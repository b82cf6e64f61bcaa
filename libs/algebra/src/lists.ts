export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** Cuts a flat list into rows, from the entry `first` on. */
export const rowsOf = <A>(flat: readonly A[], rows: number, columns: number, first = 0): A[][] =>
  Array.from({ length: rows }, (_, i) => flat.slice(first + i * columns, first + (i + 1) * columns));
