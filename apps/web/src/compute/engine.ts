// The engine tab: a typed function's derivatives, their check and their cost. The text is interpreted, never run as code.
import { parseExpressionAt, type Pattern } from 'acorn';
import { real, type Scalar } from 'ductwave/algebra';
import {
  checkGradient,
  checkJacobian,
  jacobian,
  measureCost,
  type CostProblem,
  type DerivativeCheck,
} from 'ductwave/autodiff';
import { plain } from 'ductwave/plain';
import { differentiate, toText, trace } from 'ductwave/symbolic';
import * as E from 'fp-ts/lib/Either.js';
import {
  costFacts,
  costFigures,
  costTable,
  significant,
  table,
  type Fact,
  type Markup,
} from '#internal/report';
import { messageOf } from '../../../common/src/errors.js';
import type { Outcome } from './host.js';
import { picturesOf, type Picture, type Widths } from './picture.js';

export interface Typed {
  readonly source: string;
  readonly point: string;
  /** A gradient to judge in place of the engine's; empty for none. */
  readonly gradient: string;
  /** Counts of inputs to time; empty for the point's own. */
  readonly sizes: string;
}

export interface Derivatives extends Pick<DerivativeCheck, 'verdict' | 'message'> {
  readonly value: string;
  readonly formulas: readonly string[];
  /** Why there are fewer formulas than derivatives. */
  readonly formulaNote?: string;
  readonly table: Markup;
}

export interface Costs {
  readonly facts: readonly Fact[];
  readonly pictures: readonly Picture[];
  readonly table: Markup;
}

type Outputs = <A>(S: Scalar<A>, x: readonly A[]) => readonly A[];

const MOST = { formulas: 12, formulaCharacters: 3000, entries: 1000, size: 10_000 };

function numbersIn(text: string): number[] {
  const entries = text.replace(/[[\]]/g, ' ').split(/[,;\s]+/);
  return entries.filter(Boolean).map(Number);
}

function pointOf({ point }: Typed): number[] {
  const numbers = numbersIn(point);
  if (numbers.length > 0 && numbers.length <= MOST.entries && numbers.every(Number.isFinite)) return numbers;
  throw new RangeError(`The point must be 1 to ${MOST.entries} numbers between commas, as in 1, 2.5, -3.`);
}

/** `x => Math.sin(x)` takes its one input bare, and `x => x[0] ** 2` in an array. */
function functionOf(
  source: string,
  point: readonly number[],
): { readonly f: Outputs; readonly isBare: boolean } {
  const f = plain(source) as <A>(S: Scalar<A>, x: A | readonly A[]) => A | readonly A[];
  const isBare = point.length === 1 && E.isLeft(E.tryCatch(() => f(real, [...point]), String));
  return {
    isBare,
    f: <A>(S: Scalar<A>, x: readonly A[]) => {
      const result = f(S, isBare ? x[0] : x);
      return Array.isArray(result) ? result : [result as A];
    },
  };
}

/** The inputs as the function names them. */
function namesIn(source: string, count: number, isBare: boolean): string[] {
  const node = E.toUnion(
    E.tryCatch(
      () => parseExpressionAt(source, 0, { ecmaVersion: 'latest' }),
      () => undefined,
    ),
  );
  const params: readonly (Pattern | null)[] = node && 'params' in node ? node.params : [];
  const [first] = params;
  const nameOf = (pattern?: Pattern | null): string | undefined =>
    pattern?.type === 'Identifier' ? pattern.name : undefined;
  const named = first?.type === 'ArrayPattern' ? first.elements : params.length > 1 || isBare ? params : [];
  return Array.from({ length: count }, (_, i) => nameOf(named[i]) ?? `${nameOf(first) ?? 'x'}[${i}]`);
}

const slopeName = (outputs: number, output: number, input: string): string =>
  `∂f${outputs > 1 ? `[${output}]` : ''}/∂${input}`;

function formulasOf(f: Outputs, names: readonly string[]): Pick<Derivatives, 'formulas' | 'formulaNote'> {
  const traced = trace(f, names);
  if (E.isLeft(traced)) return { formulas: [], formulaNote: traced.left.message };
  const { outputs } = traced.right;
  const slopes = outputs.flatMap((formula, output) => names.map((name) => ({ formula, output, name })));
  const formulas = slopes.slice(0, MOST.formulas).map(({ formula, output, name }) => {
    const text = toText(differentiate(formula, name));
    return `${slopeName(outputs.length, output, name)} = ${text.length > MOST.formulaCharacters ? '(too long to show)' : text}`;
  });
  return {
    formulas,
    formulaNote:
      slopes.length > formulas.length ? `The first ${formulas.length} of ${slopes.length}.` : undefined,
  };
}

function checkOf(f: Outputs, typed: Typed, point: readonly number[], outputs: number): DerivativeCheck {
  const value = (x: number[]): readonly number[] => f(real, x);
  const own = typed.gradient.trim() ? functionOf(typed.gradient, point).f : undefined;
  if (outputs === 1)
    return checkGradient(
      {
        value: (x) => value(x)[0],
        gradient: (x) => (own ? own(real, x) : jacobian(f, x, { mode: 'reverse' })[0]),
      },
      point,
    );
  if (own)
    throw new RangeError(
      'A gradient is of one number, and this function returns several. Clear your gradient.',
    );
  return checkJacobian({ value, jacobian: (x) => jacobian(f, x) }, point);
}

/** Whatever is thrown here is about the user's function, and says where in it. */
function attempted<A>(work: (warn: (warning: string) => void) => A): Outcome<A> {
  const warnings = new Set<string>();
  try {
    return { value: work((warning) => warnings.add(warning)), warnings: [...warnings] };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

export const derivativesOf = (typed: Typed): Outcome<Derivatives> =>
  attempted(() => {
    const point = pointOf(typed);
    const { f, isBare } = functionOf(typed.source, point);
    const values = f(real, point);
    if (!values.every(Number.isFinite))
      throw new RangeError(
        `The function gives ${values.join(', ')} at this point. Choose one where it is finite.`,
      );
    const names = namesIn(typed.source, point.length, isBare);
    const { verdict, message, entries } = checkOf(f, typed, point, values.length);
    const rows = entries.map(({ output, input, claimed, estimate, error, verdict }) => [
      slopeName(values.length, output, names[input]),
      significant(claimed, 10),
      significant(estimate, 10),
      significant(error, 2),
      verdict,
    ]);
    const columns = [
      'Derivative',
      typed.gradient.trim() ? 'Yours' : 'The engine’s',
      'By differences',
      'Their error',
      'Verdict',
    ];
    return {
      value: values.map((value) => significant(value, 10)).join(', '),
      ...formulasOf(f, names),
      verdict,
      message,
      table: table({ columns, rows }),
    };
  });

export const costsOf = (typed: Typed, widths: Widths): Outcome<Costs> =>
  attempted((warn) => {
    const [point, given] = [pointOf(typed), numbersIn(typed.sizes)];
    if (!given.every((size) => Number.isInteger(size) && size >= 1 && size <= MOST.size))
      throw new RangeError(`The sizes must be whole numbers from 1 to ${MOST.size}, as in 2, 8, 32.`);
    const { f } = functionOf(typed.source, point);
    const sizes = given.length > 0 ? [...new Set(given)].sort((a, b) => a - b) : [point.length];
    const problemOf = (size: number): CostProblem => ({
      f,
      point: Array.from({ length: size }, (_, i) => point[i % point.length]),
    });
    const cost = measureCost(problemOf, { sizes, nowMs: () => performance.now() });
    for (const { skipped } of cost.rows) if (skipped) warn(`A method is left out. ${skipped.message}`);
    return {
      facts: costFacts(cost),
      pictures: sizes.length > 1 ? picturesOf(costFigures(cost).slice(0, 2), widths) : [],
      table: costTable(cost),
    };
  });
