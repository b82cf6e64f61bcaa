// A formula as sums of terms, with like terms and like factors collected. Products of sums are not expanded.
import type { Expr } from './expr.js';
import { schedule } from './schedule.js';
import { symbolic as S } from './symbolic.js';

/** Longer sums and products are closed off as they are, which keeps the work linear in the formula. */
const WIDEST = 64;

/** What is not taken apart any further: a leaf, a function of some operands, or a sum in brackets. */
export interface Atom {
  readonly expr: Expr;
  readonly head: Expr | 'sum';
  readonly operands: readonly Sum[];
  /** Every atom comes after those inside it. */
  readonly rank: number;
}

export interface Term {
  readonly coefficient: number;
  readonly powers: ReadonlyMap<Atom, number>;
  /** Whether a zero factor still wins over an infinite one. */
  readonly strong: boolean;
}

export type Sum = readonly Term[];

const constantTerm = (coefficient: number): Term => ({ coefficient, powers: new Map(), strong: false });

function termExpr({ coefficient, powers, strong }: Term): Expr {
  const factors = [...powers].sort(([a], [b]) => a.rank - b.rank);
  const side = (sign: number): Expr =>
    factors
      .filter(([, power]) => power * sign > 0)
      .map(([atom, power]) => S.pow(atom.expr, power * sign))
      .reduce((total, factor) => (strong ? S.strongMul : S.mul)(total, factor), S.one);
  return (strong ? S.strongDiv : S.div)(S.mul(coefficient, side(1)), side(-1));
}

export const sumExpr = (sum: Sum): Expr => sum.reduce((total, term) => S.add(total, termExpr(term)), S.zero);

function times(a: Term, b: Term, strong: boolean): Term {
  const powers = new Map(a.powers);
  for (const [atom, power] of b.powers) {
    const total = (powers.get(atom) ?? 0) + power;
    if (total === 0) powers.delete(atom);
    else powers.set(atom, total);
  }
  return { coefficient: a.coefficient * b.coefficient, powers, strong: strong || a.strong || b.strong };
}

const raised = ({ coefficient, powers, strong }: Term, exponent: number): Term => ({
  coefficient: coefficient ** exponent,
  powers: new Map([...powers].map(([atom, power]) => [atom, power * exponent])),
  strong,
});

const scaled = (sum: Sum, factor: number): Sum =>
  sum.map((term) => ({ ...term, coefficient: term.coefficient * factor }));

/** c·(a + b) as c·a + c·b, so that its terms can meet their likes. */
function opened(term: Term): Sum {
  const [[atom, power] = []] = term.powers;
  const isBracket = term.powers.size === 1 && power === 1 && atom?.head === 'sum';
  return isBracket && atom.operands[0].length < WIDEST ? scaled(atom.operands[0], term.coefficient) : [term];
}

function collected(terms: Sum): Sum {
  const byFactors = new Map<string, Term>();
  for (const term of terms.flatMap(opened)) {
    const key = [...term.powers]
      .map(([atom, power]) => `${atom.rank}^${power}`)
      .sort()
      .join();
    const like = byFactors.get(key) ?? constantTerm(0);
    byFactors.set(key, {
      ...term,
      coefficient: term.coefficient + like.coefficient,
      strong: term.strong || like.strong,
    });
  }
  return [...byFactors.values()].filter(({ coefficient }) => coefficient !== 0);
}

/** The slopes of abs and hypot divide by this, which is the length itself but at 0. */
const isKinkGuard = (node: Expr): boolean =>
  node.op === 'ifLess' &&
  S.peek(node.args[0]) === 0 &&
  node.args[1] === node.args[2] &&
  S.peek(node.args[3]) === Infinity;

export function normalForm(expr: Expr): Sum {
  const atoms = new Map<Expr, Atom>();
  const atomTerm = (key: Expr, head: Atom['head'], operands: readonly Sum[]): Term => {
    if (key.op === 'constant' && Number.isFinite(key.value)) return constantTerm(key.value);
    const atom = atoms.get(key) ?? { expr: key, head, operands, rank: atoms.size };
    atoms.set(key, atom);
    return { coefficient: 1, powers: new Map([[atom, 1]]), strong: false };
  };
  const bracketed = (sum: Sum): Term => {
    // Terms are put in one order, so that x + y + z and z + y + x are one atom.
    const leading = ({ powers }: Term): number => Math.min(...[...powers.keys()].map(({ rank }) => rank));
    return atomTerm(sumExpr(sum.toSorted((a, b) => leading(a) - leading(b))), 'sum', [sum]);
  };
  const asTerm = (sum: Sum): Term => {
    if (sum.length === 1) return sum[0].powers.size < WIDEST ? sum[0] : bracketed(sum);
    const [common, ...others] = new Set(sum.map(({ coefficient }) => Math.abs(coefficient)));
    if (common === undefined || others.length > 0) return bracketed(sum);
    const signs = sum.map((term) => ({ ...term, coefficient: Math.sign(term.coefficient) }));
    return times(constantTerm(common), bracketed(signs), false);
  };
  const narrow = (sum: Sum): Sum => (sum.length < WIDEST ? sum : [bracketed(sum)]);

  const algebraic = (node: Expr, [a, b]: readonly Sum[]): Sum | undefined => {
    const strong = node.op === 'strongMul' || node.op === 'strongDiv';
    switch (node.op) {
      case 'add':
      case 'sub':
        return narrow(collected([...a, ...scaled(b, node.op === 'add' ? 1 : -1)]));
      case 'neg':
        return scaled(a, -1);
      case 'mul':
      case 'strongMul':
        return [times(asTerm(a), asTerm(b), strong)];
      case 'div':
      case 'strongDiv':
        return [times(asTerm(a), raised(asTerm(b), -1), strong)];
      case 'pow': {
        const [base, exponent] = [asTerm(a), S.peek(sumExpr(b)) ?? NaN];
        // (x²)^½ is not x, so a fractional power goes only onto a bare atom.
        const isBare = base.coefficient === 1 && [...base.powers.values()].join() === '1';
        const distributes = Number.isInteger(exponent) || (isBare && Number.isFinite(exponent));
        return distributes && exponent !== 0 ? [raised(base, exponent)] : undefined;
      }
      default:
        return undefined;
    }
  };

  const sums = new Map<Expr, Sum>();
  const convert = (node: Expr): Sum => {
    if (!('args' in node)) return [atomTerm(node, node, [])];
    const operands = node.args.map((arg) => sums.get(arg) as Sum);
    if (node.op === 'apply' || node.op === 'output') return [atomTerm(node, node, operands)];
    if (isKinkGuard(node)) return operands[1];
    const sum = algebraic(node, operands);
    if (sum?.every(({ coefficient }) => Number.isFinite(coefficient))) return sum;
    const args = operands.map(sumExpr);
    const key = node.op === 'call' ? S.call(node.rule, args) : S[node.op](args[0], args[1], args[2], args[3]);
    return operands[args.indexOf(key)] ?? [atomTerm(key, key.op === 'constant' ? key : node, operands)];
  };
  for (const node of schedule([expr]))
    sums.set(
      node,
      convert(node).filter(({ coefficient }) => coefficient !== 0),
    );
  return collected(sums.get(expr) as Sum);
}
