import type { Expr } from './expr.js';
import { type Atom, normalForm, type Sum, type Term } from './normal-form.js';
import { latex, type Notation, text } from './notation.js';

/** A repeated part longer than this is named and written once, or the text could grow exponentially. */
const LONGEST_REPEAT = 60;
const LARGEST_DENOMINATOR = 100;

const atomsIn = (sum: Sum): Atom[] => sum.flatMap(({ powers }) => [...powers.keys()]);
const isVariable = ({ expr }: Atom): boolean => expr.op === 'variable';
const isPower = ({ head }: Atom): boolean => head !== 'sum' && head.op === 'pow';
const alphabetical = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

function countUses(root: Sum): Map<Atom, number> {
  const uses = new Map<Atom, number>();
  const pending = atomsIn(root);
  for (const atom of pending) {
    if (!uses.has(atom)) pending.push(...atom.operands.flatMap(atomsIn));
    uses.set(atom, (uses.get(atom) ?? 0) + 1);
  }
  return uses;
}

/** 1/3 reads better than 0.3333333333333333, and is the same double. */
function asFraction(value: number): readonly [number, number] {
  if (String(value).length < 12) return [value, 1];
  for (let denominator = 3; denominator <= LARGEST_DENOMINATOR && value < 1e6; denominator++) {
    const numerator = Math.round(value * denominator);
    if (numerator / denominator === value) return [numerator, denominator];
  }
  return [value, 1];
}

const degree = ({ powers }: Term): number =>
  powers.size === 0
    ? -Infinity
    : [...powers].reduce((sum, [atom, power]) => sum + (isVariable(atom) ? power : 0), 0);

function print(expr: Expr, notation: Notation): string {
  const written = new Map<Atom, string>();

  const writeMagnitude = ({ coefficient, powers }: Term): string => {
    const kind = (atom: Atom): number => (isVariable(atom) ? 0 : atom.head === 'sum' ? 2 : 1);
    const textOf = (atom: Atom): string => written.get(atom) as string;
    const factors = [...powers].sort(([a], [b]) => kind(a) - kind(b) || alphabetical(textOf(a), textOf(b)));
    const side = (sign: number, number: number): string[] => [
      ...(number === 1 ? [] : [notation.number(number)]),
      ...factors
        .filter(([, power]) => power * sign > 0)
        .map(([atom, power]) => {
          if (power === sign) return textOf(atom);
          const base = isPower(atom) ? notation.bracket(textOf(atom)) : textOf(atom);
          return notation.power(base, notation.number(power * sign));
        }),
    ];
    const [numerator, denominator] = asFraction(Math.abs(coefficient));
    const [above, below] = [side(1, numerator), side(-1, denominator)];
    const top = above.length > 0 ? notation.product(above) : '1';
    return below.length > 0 ? notation.quotient(top, below) : top;
  };

  const writeSum = (sum: Sum): string => {
    const terms = sum
      .map((term) => ({ negative: term.coefficient < 0, degree: degree(term), text: writeMagnitude(term) }))
      .sort((a, b) => b.degree - a.degree || alphabetical(a.text, b.text));
    if (terms.length === 2 && terms[0].negative && !terms[1].negative) terms.reverse();
    const signed = terms.map(({ negative, text }, i) =>
      i === 0 ? `${negative ? '-' : ''}${text}` : `${negative ? '-' : '+'} ${text}`,
    );
    return signed.join(' ') || '0';
  };

  const writeAtom = ({ head, operands }: Atom): string => {
    const args = operands.map(writeSum);
    if (head === 'sum') return notation.bracket(args[0]);
    if (head.op === 'variable') return notation.name(head.name);
    if (head.op === 'constant')
      return head.value < 0 ? notation.bracket(notation.number(head.value)) : notation.number(head.value);
    if (head.op === 'output') return notation.entry(args[0], String(head.index));
    if (head.op === 'call' && head.rule.reads)
      return notation.entry(notation.name(head.rule.name), args.join(', '));
    if (head.op !== 'pow') return notation.apply('rule' in head ? head.rule.name : head.op, args);
    return notation.power(/^[\w.]+$/.test(args[0]) ? args[0] : notation.bracket(args[0]), args[1]);
  };

  const root = normalForm(expr);
  const uses = countUses(root);
  const taken = new Set([...uses.keys()].filter(isVariable).map(writeAtom));
  const definitions: [string, string][] = [];
  let serial = 0;
  const define = (value: string): string => {
    let name;
    do name = notation.name(`t${++serial}`);
    while (taken.has(name));
    definitions.push([name, value]);
    return name;
  };
  for (const [atom, count] of [...uses].sort(([a], [b]) => a.rank - b.rank)) {
    const full = writeAtom(atom);
    written.set(atom, count > 1 && full.length > LONGEST_REPEAT ? define(full) : full);
  }
  return definitions.length > 0 ? notation.where(writeSum(root), definitions) : writeSum(root);
}

/** The simplified formula, with `^` for powers. */
export const toText = (expr: Expr): string => print(expr, text);

/** The simplified formula, for LaTeX's mathematics mode with amsmath. */
export const toLatex = (expr: Expr): string => print(expr, latex);
