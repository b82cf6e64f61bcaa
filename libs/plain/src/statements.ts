// Statements and calls. Leaving by return, break or continue only narrows `run.live`, so one rule serves
// whether or not the conditions are known.
import type { Function as FunctionNode, IfStatement, Node, Statement } from 'acorn';
import { NotKnownYet, unsupported } from './errors.js';
import { spelt } from './expressions.js';
import { forLoop, forOfLoop, whileLoop } from './loops.js';
import { merged, setEntry } from './memory.js';
import { and, not, or, truthOf, unknownChoice } from './numbers.js';
import { bind, bindAll, holds, within, type Binding } from './scopes.js';
import { Builtin, Choice, Closure, describe, type Call, type Run, type Scope, type Value } from './values.js';

const DEEPEST_CALL = 300;

function block(run: Run, statements: readonly Statement[], scope: Scope): void {
  for (const statement of statements)
    if (statement.type === 'FunctionDeclaration')
      setEntry(scope.variables, statement.id.name, new Closure(statement, scope));
  for (const statement of statements) if (run.live !== false) run.execute(statement, scope);
}

function branching(run: Run, { test, consequent, alternate }: IfStatement, scope: Scope): void {
  const [{ live }, condition] = [run, truthOf(run, run.evaluate(test, scope))];
  const sides = [condition, not(condition)].map((taken, side) => {
    const [statement, before] = [side === 0 ? consequent : alternate, and(run, live, taken)];
    run.live = before;
    if (statement && before !== false) run.execute(statement, scope);
    return { before, after: run.live };
  });
  run.live = sides.every(({ before, after }) => before === after)
    ? live
    : or(run, sides[0].after, sides[1].after);
}

function leave(run: Run, call: Call, value: Value): void {
  if (call.context !== run.context) throw new NotKnownYet('The length of this loop', false);
  call.result = call.returns++ === 0 ? value : merged(run, run.live, value, call.result);
  run.live = false;
}

export function execute(run: Run, node: Statement, scope: Scope): void {
  switch (node.type) {
    case 'ExpressionStatement':
      return void run.evaluate(node.expression, scope);
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations)
        if (init || node.kind !== 'var')
          bind(run, id, init ? run.evaluate(init, scope) : undefined, scope, node.kind as Binding);
      return;
    case 'BlockStatement':
      return block(run, node.body, within(run, scope));
    case 'IfStatement':
      return branching(run, node, scope);
    case 'ForStatement':
      return forLoop(run, node, scope);
    case 'ForOfStatement':
      return forOfLoop(run, node, scope);
    case 'WhileStatement':
    case 'DoWhileStatement':
      return whileLoop(run, node, scope);
    case 'ReturnStatement':
      return leave(run, scope.call as Call, node.argument ? run.evaluate(node.argument, scope) : undefined);
    case 'BreakStatement':
    case 'ContinueStatement': {
      const [{ exits }, exit] = [scope, node.type === 'BreakStatement' ? 'broken' : 'continued'] as const;
      if (!exits || node.label) return unsupported('A label');
      if (exits.isRolled && exit === 'broken') throw new NotKnownYet('The length of this loop', false);
      exits[exit] = or(run, exits[exit], run.live);
      run.live = false;
      return;
    }
    case 'ThrowStatement':
      throw run.live instanceof Choice
        ? unknownChoice('Whether this is thrown', run.live)
        : new Error('The function throws.');
    case 'FunctionDeclaration':
    case 'EmptyStatement':
      return;
    default:
      return unsupported(spelt(node.type));
  }
}

const hoisted = new WeakMap<FunctionNode, readonly string[]>();

/** The names that `var` declares, which belong to the whole function. */
function hoistedIn(node: unknown, isDeclared = false): string[] {
  if (typeof node !== 'object' || node === null) return [];
  const { type, kind, name, id, left, value } = node as Partial<Node> & Record<string, unknown>;
  if (/Function/.test(type ?? '')) return [];
  if (!isDeclared) return Object.values(node).flatMap((part) => hoistedIn(part, kind === 'var'));
  if (type === 'Identifier') return [name as string];
  return ((id ?? left ?? value) ? [id ?? left ?? value] : Object.values(node)).flatMap((part) =>
    hoistedIn(part, true),
  );
}

export function call(run: Run, callee: Value, args: readonly Value[]): Value {
  if (callee instanceof Builtin) return callee.call(run, args);
  if (!(callee instanceof Closure)) throw new TypeError(`Expected a function but got ${describe(callee)}.`);
  const { node } = callee;
  if (node.async || node.generator) return unsupported('An async function or a generator');
  if (run.depth >= DEEPEST_CALL)
    throw run.live instanceof Choice
      ? unknownChoice('The depth of this recursion', run.live)
      : new RangeError(`Calls go over ${DEEPEST_CALL} deep. Write the recursion as a loop.`);

  const own: Call = { context: run.context, returns: 0 };
  const [{ live }, scope] = [run, within(run, callee.scope, { call: own, exits: undefined })];
  run.depth++;
  if (node.id) setEntry(scope.variables, node.id.name, callee);
  bindAll(run, node.params, args, scope, 'let');
  if (node.body.type === 'BlockStatement') {
    if (!hoisted.has(node)) hoisted.set(node, hoistedIn(node.body));
    for (const name of hoisted.get(node) ?? [])
      if (!holds(scope.variables, name)) setEntry(scope.variables, name, undefined);
    block(run, node.body.body, scope);
    if (run.live !== false) leave(run, own, undefined);
  } else own.result = run.evaluate(node.body, scope);
  run.depth--;
  run.live = live;
  return own.result;
}
