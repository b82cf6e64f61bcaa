import { type Complex, complex, real } from 'ductwave/algebra';

const C = complex(real);

/** Coefficients from the constant term up. */
export type Polynomial = readonly Complex[];

export const evaluate = (polynomial: Polynomial, x: Complex): Complex =>
  polynomial.reduceRight((sum, coefficient) => C.add(C.mul(sum, x), coefficient), C.zero);

/** The first `count` coefficients of the product. */
export const product = (a: Polynomial, b: Polynomial, count = a.length + b.length - 1): Complex[] =>
  Array.from({ length: count }, (_, n) =>
    a.reduce(
      (sum, term, i) => (i <= n && n - i < b.length ? C.add(sum, C.mul(term, b[n - i])) : sum),
      C.zero,
    ),
  );

/** The power series of exp(series), for a series with no constant term. */
export function exponential(series: Polynomial): Complex[] {
  const terms = [C.one];
  for (let n = 1; n < series.length; n++) {
    const sum = terms.reduce(
      (total, term, i) => C.add(total, C.scale(C.mul(term, series[n - i]), n - i)),
      C.zero,
    );
    terms.push(C.scale(sum, 1 / n));
  }
  return terms;
}

const MAX_ROOT_ROUNDS = 200;

/** All roots at once, by Aberth's iteration. */
export function roots(polynomial: Polynomial): Complex[] {
  const degree = polynomial.length - 1;
  const slope = polynomial.slice(1).map((coefficient, i) => C.scale(coefficient, i + 1));
  const radius = C.abs(C.div(polynomial[0], polynomial[degree])).re ** (1 / degree);
  const found = slope.map((_, i) => C.scale(C.cis((2 * Math.PI * i) / degree + 0.4), radius));
  // Convergence is cubic, so the round that moves no root by 1e-7 has left them at rounding level.
  for (let round = 0, moved = 1; round < MAX_ROOT_ROUNDS && moved > 1e-7; round++) {
    moved = 0;
    found.forEach((root, i) => {
      const newton = C.div(evaluate(polynomial, root), evaluate(slope, root));
      const repulsion = found.reduce(
        (sum, other, j) => (j === i ? sum : C.add(sum, C.div(1, C.sub(root, other)))),
        C.zero,
      );
      const step = C.div(newton, C.sub(1, C.mul(newton, repulsion)));
      found[i] = C.sub(root, step);
      moved = Math.max(moved, C.abs(C.div(step, root)).re);
    });
  }
  return found;
}

/** The denominator, with constant term 1, of the series' Padé approximant of the given degrees. */
export function padeDenominator(series: Polynomial, [above, below]: readonly [number, number]): Complex[] {
  const term = (n: number): Complex => (n < 0 ? C.zero : series[n]);
  const rows = Array.from({ length: below }, (_, i) => [
    ...Array.from({ length: below }, (_, j) => term(above + i - j)),
    C.neg(term(above + i + 1)),
  ]);
  const size = (row: number, column: number): number => C.abs2(rows[row][column]).re;
  for (let column = 0; column < below; column++) {
    let best = column;
    for (let row = column + 1; row < below; row++) if (size(row, column) > size(best, column)) best = row;
    [rows[column], rows[best]] = [rows[best], rows[column]];
    for (let row = column + 1; row < below; row++) {
      const ratio = C.div(rows[row][column], rows[column][column]);
      rows[row] = rows[row].map((entry, j) => C.sub(entry, C.mul(ratio, rows[column][j])));
    }
  }
  const solution = rows.reduceRight<Complex[]>((later, row, i) => {
    const rest = later.reduce((sum, value, j) => C.sub(sum, C.mul(row[i + 1 + j], value)), row[below]);
    return [C.div(rest, row[i]), ...later];
  }, []);
  return [C.one, ...solution];
}
