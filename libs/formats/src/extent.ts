// A file may hold more values than Math.min and Math.max take as arguments.
export const leastOf = (values: readonly number[]): number =>
  values.reduce((a, b) => Math.min(a, b), Infinity);
export const mostOf = (values: readonly number[]): number =>
  values.reduce((a, b) => Math.max(a, b), -Infinity);

export const extentOf = (values: readonly number[]): [number, number] => [leastOf(values), mostOf(values)];
