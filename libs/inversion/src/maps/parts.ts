import type { Complex } from 'ductwave/algebra';

/** Real and imaginary parts in turn, as compiled formulas take them. */
export function partsOf<A>(values: readonly Complex<A>[]): A[] {
  const parts: A[] = [];
  for (const { re, im } of values) parts.push(re, im);
  return parts;
}

export function fromParts<A>(parts: readonly A[]): Complex<A>[] {
  const values: Complex<A>[] = [];
  for (let i = 0; i < parts.length; i += 2) values.push({ re: parts[i], im: parts[i + 1] });
  return values;
}
