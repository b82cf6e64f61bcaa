// Loop statements. Each is run step by step, unless it is long, its length is known, and its step can be traced.
import type {
  DoWhileStatement,
  Expression,
  ForOfStatement,
  ForStatement,
  Statement,
  WhileStatement,
} from 'acorn';
import { lengthOf, read } from './memory.js';
import { known, knownTruth, or } from './numbers.js';
import { add, multiply } from './operators.js';
import { isWorthRolling, roll } from './roll.js';
import { assign, bind, lookUp, scopeOf, within, type Binding } from './scopes.js';
import {
  isNumeric,
  Store,
  type Exits,
  type Numeric,
  type Run,
  type Scope,
  type Value,
  type Varied,
} from './values.js';

const MOST_STEPS = 2 ** 31 - 1;
const TEST = 'The length of this loop';

/** Runs the body once, and takes up again the paths that left it by `continue`. */
function iterate(run: Run, body: Statement, scope: Scope, exits: Exits): void {
  const [{ live }, { broken }, returns] = [run, exits, scope.call?.returns];
  exits.continued = false;
  run.execute(body, { ...scope, exits });
  run.live =
    exits.broken === broken && scope.call?.returns === returns ? live : or(run, run.live, exits.continued);
}

const tracedStep = (run: Run, body: Statement, scope: Scope): void =>
  iterate(run, body, scope, { broken: false, continued: false, isRolled: true });

/** Calls `step` for as long as it says, and then takes up again the paths that left by `break`. */
function looping(run: Run, scope: Scope, step: (done: number, exits: Exits) => boolean): void {
  const [{ live }, returns] = [run, scope.call?.returns];
  const exits: Exits = { broken: false, continued: false };
  for (let done = 0; run.live !== false && step(done, exits); done++);
  run.live = scope.call?.returns === returns ? live : or(run, run.live, exits.broken);
}

export function whileLoop(run: Run, node: WhileStatement | DoWhileStatement, scope: Scope): void {
  looping(run, scope, (done, exits) => {
    const goesOn =
      (done === 0 && node.type === 'DoWhileStatement') ||
      knownTruth(run, run.evaluate(node.test, scope), TEST);
    if (goesOn) iterate(run, node.body, scope, exits);
    return goesOn;
  });
}

export function forOfLoop(run: Run, node: ForOfStatement, scope: Scope): void {
  const { left, body } = node;
  const array = run.evaluate(node.right, scope);
  const scopeAt = (index: Numeric): Scope => {
    const own = within(run, scope);
    const [pattern, binding] =
      left.type === 'VariableDeclaration'
        ? [left.declarations[0].id, left.kind as Binding]
        : [left, 'assignment' as const];
    bind(run, pattern, read(run, array, index), own, binding);
    return own;
  };
  looping(run, scope, (done, exits) => {
    const left = lengthOf(run, array) - done;
    if (left <= 0) return false;
    if (
      isWorthRolling(run, node, done, left) &&
      roll(run, left, (index) => tracedStep(run, body, scopeAt(add(run, index, done))), Number)
    )
      return false;
    iterate(run, body, scopeAt(done), exits);
    return true;
  });
}

const COMPARISONS: Partial<Record<string, (a: number, b: number) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** `for (…; name < bound; name += stride)`, and the like. */
interface Counting {
  readonly name: string;
  readonly goesOn: (counter: number, bound: number) => boolean;
  /** The bound and the stride, where both are plain numbers. */
  readonly limits: (scope: Scope) => readonly [number, number] | undefined;
}

/** Whether working it out an extra time changes nothing. */
function isPure(node: Expression): boolean {
  if (node.type === 'MemberExpression' || node.type === 'BinaryExpression') {
    const parts = node.type === 'MemberExpression' ? [node.object, node.property] : [node.left, node.right];
    return parts.every((part) => isPure(part as Expression));
  }
  return node.type === 'UnaryExpression'
    ? isPure(node.argument)
    : node.type === 'Identifier' || node.type === 'Literal';
}

function countingOf(run: Run, { test, update }: ForStatement): Counting | undefined {
  if (test?.type !== 'BinaryExpression' || test.left.type !== 'Identifier' || !isPure(test.right))
    return undefined;
  if (update?.type !== 'UpdateExpression' && update?.type !== 'AssignmentExpression') return undefined;
  const [{ name }, goesOn] = [test.left, COMPARISONS[test.operator]];
  const [target, by] = update.type === 'UpdateExpression' ? [update.argument] : [update.left, update.right];
  const sign = ({ '++': 1, '+=': 1, '--': -1, '-=': -1 } as Partial<Record<string, number>>)[update.operator];
  if (!goesOn || !sign || target.type !== 'Identifier' || target.name !== name || (by && !isPure(by)))
    return undefined;
  return {
    name,
    goesOn,
    limits: (scope) => {
      const [bound, stride] = [run.evaluate(test.right, scope), by ? run.evaluate(by, scope) : 1];
      const end = isNumeric(bound) ? known(bound) : undefined;
      return end === undefined || typeof stride !== 'number' ? undefined : [end, sign * stride];
    },
  };
}

/** Each step has its own copy of the variables that the loop declares. */
const copyOf = (run: Run, scope: Scope): Scope => ({
  ...scope,
  variables: new Store(run, new Map(scope.variables.entries as Map<string, Value>)),
});

function rollCounted(
  run: Run,
  node: ForStatement,
  scope: Scope,
  { name, goesOn, limits }: Counting,
  done: number,
): boolean {
  const [start, before] = [lookUp(name, scope), limits(scope)];
  if (typeof start !== 'number' || !before) return false;
  const [bound, stride] = before;
  if (!((bound - start) / stride < MOST_STEPS && (bound - start) * stride > 0)) return false;
  let [count, end] = [0, start];
  for (; goesOn(end, bound) && count < MOST_STEPS; end += stride) count++;
  if (!isWorthRolling(run, node, done, count)) return false;

  // A counter that is not whole gathers rounding errors, so the loop must carry it.
  const isWhole = Number.isInteger(start) && Number.isInteger(stride);
  const isOwn = scopeOf(name, scope) === scope && (scope.variables.entries as Map<string, Value>).size === 1;
  const step: Parameters<typeof roll>[2] = (index, trial) => {
    const own = isWhole && isOwn ? copyOf(run, scope) : scope;
    if (isWhole)
      assign(run, name, (trial.counter = add(run, start, multiply(run, index, stride)) as Varied), own);
    const counter = lookUp(name, own);
    tracedStep(run, node.body, own);
    if (lookUp(name, own) !== counter || !limits(own)?.every((limit, i) => limit === before[i]))
      throw new RangeError('The step changes the length of the loop.');
    if (!isWhole) assign(run, name, add(run, counter as Numeric, stride), own);
  };
  if (!roll(run, count, step, (steps) => start + steps * stride)) return false;
  assign(run, name, end, scope);
  return true;
}

export function forLoop(run: Run, node: ForStatement, outer: Scope): void {
  const { init, test, update, body } = node;
  let scope = within(run, outer);
  if (init?.type === 'VariableDeclaration') run.execute(init, scope);
  else if (init) run.evaluate(init, scope);
  const counting = countingOf(run, node);
  looping(run, outer, (done, exits) => {
    if (counting && done <= 2 && rollCounted(run, node, scope, counting, done)) return false;
    if (test && !knownTruth(run, run.evaluate(test, scope), TEST)) return false;
    iterate(run, body, scope, exits);
    if (run.live === false) return false;
    scope = copyOf(run, scope);
    if (update) run.evaluate(update, scope);
    return true;
  });
}
