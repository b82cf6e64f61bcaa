// What a running function holds. No object of the host's is ever handed to it, so it can reach nothing else.
import type { Axis, Shape, Table } from '#internal/algebra';
import type { Expression, Function as FunctionNode, Statement } from 'acorn';
import type { Scalar } from 'ductwave/algebra';

/** Where arithmetic goes: to the caller's number type, or into the trace of a loop's step. */
export interface Context {
  readonly S: Scalar<unknown>;
  readonly trial?: Trial;
  operations: number;
}

/** The tracing of a step, and what it does to things that were made outside it. */
export interface Trial {
  readonly depth: number;
  /** The variable that stands for each outer number. */
  readonly parameters: Map<Varied, unknown>;
  /** What each entry held before it was first written. */
  readonly overwritten: Map<Store, Map<Key, Value>>;
  /** Written once by each step: at the loop's counter, or else pushed. */
  readonly emitted: { readonly store: Store; readonly index?: Varied; readonly value: Value }[];
  readonly read: Set<Store>;
  readonly measured: Set<Store>;
  counter?: Varied;
}

/** A value of a context's number type. */
export class Varied {
  constructor(
    readonly context: Context,
    readonly value: unknown,
    readonly isFromInputs: boolean,
    /** In a trace, NaN also stands for undefined. */
    readonly mayBeUndefined = false,
  ) {}
}

export type Numeric = number | Varied;

/** Whether a < b, or its opposite, where that is not known yet. */
export class Choice {
  constructor(
    readonly a: Numeric,
    readonly b: Numeric,
    readonly isNegated = false,
  ) {}
}

export type Truth = boolean | Choice;
export type Key = string | number;

/** An array, an object, or the variables of a block. */
export class Store {
  /** Captured values belong to the caller. One that may have copies cannot change without them. */
  lock?: 'captured' | 'copied';
  /** The kind of typed array, whose length cannot change. */
  typedAs?: string;
  readonly context: Context | undefined;
  /** The condition under which it was made. Writes under a narrower one keep the old value elsewhere. */
  readonly live: Truth;

  constructor(
    run: Run | undefined,
    readonly entries: Value[] | Map<string, Value>,
  ) {
    this.context = run?.context;
    this.live = run?.live ?? true;
    if (!run) this.lock = 'captured';
  }
}

/** A part of some captured data, which may be picked by indices that are not known yet. */
export class View {
  constructor(
    readonly table: Table,
    readonly shape: Shape,
    readonly offset = 0,
    readonly axes: readonly Axis[] = [],
    readonly indices: readonly Varied[] = [],
  ) {}
}

export interface Source {
  readonly name: string;
  readonly text: string;
}

export interface Scope {
  readonly variables: Store;
  readonly constants: Set<string>;
  readonly source: Source;
  readonly parent?: Scope;
  /** Of the call that it belongs to. */
  readonly call?: Call;
  /** Of the innermost loop. */
  readonly exits?: Exits;
}

export interface Call {
  readonly context: Context;
  result?: Value;
  returns: number;
}

/** The conditions under which `break` and `continue` have been met. */
export interface Exits {
  readonly isRolled?: boolean;
  broken: Truth;
  continued: Truth;
}

export class Closure {
  constructor(
    readonly node: FunctionNode,
    readonly scope: Scope,
  ) {}
}

export class Builtin {
  constructor(
    readonly call: (run: Run, args: readonly Value[]) => Value,
    readonly members?: ReadonlyMap<string, Value>,
  ) {}
}

export type Value = Numeric | Truth | string | null | undefined | Store | View | Closure | Builtin;

/** One pass through a function. */
export interface Run {
  context: Context;
  /** The condition under which the current statement runs. False once it has been left by return or break. */
  live: Truth;
  depth: number;
  readonly isTraced: boolean;
  /** Loops of up to so many steps are spelt out. */
  readonly unrollUpTo: number;
  /** Loops that were found not to roll, by their syntax. */
  readonly unrollable: Set<unknown>;
  /** Data whose numbers are needed as they are, and those that have been read so far. */
  readonly fixed: ReadonlySet<Table>;
  readonly read: Set<Table>;
  readonly evaluate: (node: Expression, scope: Scope) => Value;
  readonly execute: (node: Statement, scope: Scope) => void;
  readonly call: (callee: Value, args: readonly Value[]) => Value;
}

export const isNumeric = (value: Value): value is Numeric =>
  typeof value === 'number' || value instanceof Varied;
export const isTruth = (value: Value): value is Truth =>
  typeof value === 'boolean' || value instanceof Choice;

export const isArray = (value: Value): boolean =>
  value instanceof Store
    ? Array.isArray(value.entries)
    : value instanceof View && value.shape.kind === 'array';

export const typeOf = (array: Value): string | undefined =>
  array instanceof View && array.shape.kind === 'array' ? array.shape.typedAs : (array as Store).typedAs;

export const typed = (store: Store, typedAs: string | undefined): Store => Object.assign(store, { typedAs });

export function describe(value: Value): string {
  if (value === null || value === undefined) return String(value);
  if (isNumeric(value)) return 'a number';
  if (isTruth(value)) return 'a boolean';
  if (typeof value === 'string') return 'a string';
  if (value instanceof Closure || value instanceof Builtin) return 'a function';
  return isArray(value) ? 'an array' : 'an object';
}
