import type {
  AssignmentExpression,
  BinaryOperator,
  Expression,
  LogicalOperator,
  MemberExpression,
  ObjectExpression,
  Pattern,
  SpreadElement,
  Super,
  UnaryExpression,
} from 'acorn';
import { unsupported } from './errors.js';
import { elementsOf, fieldsOf, merged, write } from './memory.js';
import { and, isMissing, knownNumber, not, numberOf, truthOf } from './numbers.js';
import { add, complement, negate, operate } from './operators.js';
import { assign, bind, keyIn, lookUp, member, scopeOf } from './scopes.js';
import { Builtin, Choice, Closure, Store, type Run, type Scope, type Truth, type Value } from './values.js';

/** Runs `work` where the condition holds. */
function where(run: Run, condition: Truth, work: () => Value): Value {
  const { live } = run;
  run.live = and(run, live, condition);
  const value = work();
  run.live = live;
  return value;
}

/** Runs the side that is taken, or both where that is not known yet. */
function either(run: Run, condition: Truth, then: () => Value, otherwise: () => Value): Value {
  if (!(condition instanceof Choice)) return condition ? then() : otherwise();
  return merged(run, condition, where(run, condition, then), where(run, not(condition), otherwise));
}

function logical(run: Run, operator: LogicalOperator, left: Value, right: () => Value): Value {
  if (operator === '??') return isMissing(left) ? right() : left;
  const condition = truthOf(run, left);
  return either(run, operator === '&&' ? condition : not(condition), right, () => left);
}

const valuesOf = (run: Run, nodes: readonly (Expression | SpreadElement | null)[], scope: Scope): Value[] =>
  nodes.flatMap((node) =>
    node?.type === 'SpreadElement'
      ? elementsOf(run, run.evaluate(node.argument, scope))
      : [node ? run.evaluate(node, scope) : undefined],
  );

const objectOf = (run: Run, node: Expression | Super, scope: Scope): Value =>
  node.type === 'Super' ? unsupported('super') : run.evaluate(node, scope);

function memberOf(run: Run, node: MemberExpression, scope: Scope): Value {
  const { object, property, computed } = node;
  // Test runners and bundlers rewrite an imported `f` as `__vi_import_0__.f`, or the like.
  if (
    object.type === 'Identifier' &&
    /^_.*import/i.test(object.name) &&
    !scopeOf(object.name, scope) &&
    !computed &&
    property.type === 'Identifier'
  )
    return lookUp(property.name, scope);
  return member(run, objectOf(run, object, scope), keyIn(run, node, scope));
}

/** A variable or an entry, whose object and key are worked out only once. */
function referenceTo(
  run: Run,
  node: Pattern | Expression,
  scope: Scope,
): { get: () => Value; set: (value: Value) => Value } {
  if (node.type === 'Identifier')
    return {
      get: () => lookUp(node.name, scope),
      set: (value) => (assign(run, node.name, value, scope), value),
    };
  if (node.type !== 'MemberExpression') return unsupported('This assignment');
  const [object, key] = [objectOf(run, node.object, scope), keyIn(run, node, scope)];
  return { get: () => member(run, object, key), set: (value) => (write(run, object, key, value), value) };
}

function assignment(run: Run, { left, operator, right }: AssignmentExpression, scope: Scope): Value {
  if (left.type === 'ArrayPattern' || left.type === 'ObjectPattern') {
    const value = run.evaluate(right, scope);
    bind(run, left, value, scope, 'assignment');
    return value;
  }
  const { get, set } = referenceTo(run, left, scope);
  const inner = operator.slice(0, -1);
  if (inner === '') return set(run.evaluate(right, scope));
  if (inner === '&&' || inner === '||' || inner === '??')
    return logical(run, inner, get(), () => set(run.evaluate(right, scope)));
  return set(operate(run, inner as BinaryOperator, get(), run.evaluate(right, scope)));
}

function unary(run: Run, { operator, argument }: UnaryExpression, scope: Scope): Value {
  if (operator === 'typeof' || operator === 'delete') return unsupported(operator);
  const value = run.evaluate(argument, scope);
  if (operator === 'void') return undefined;
  if (operator === '!') return not(truthOf(run, value));
  const number = numberOf(run, value);
  return operator === '+' ? number : (operator === '-' ? negate : complement)(run, number);
}

function objectLiteral(run: Run, { properties }: ObjectExpression, scope: Scope): Store {
  const fields = properties.flatMap((property): [string, Value][] => {
    if (property.type === 'SpreadElement') return fieldsOf(run, run.evaluate(property.argument, scope));
    if (property.kind !== 'init') return unsupported('A getter or a setter');
    const key = keyIn(run, property, scope);
    return [
      [
        typeof key === 'string' ? key : String(knownNumber(run, key, 'This key')),
        run.evaluate(property.value, scope),
      ],
    ];
  });
  return new Store(run, new Map(fields));
}

/** "TemplateLiteral" as "A template literal". */
export const spelt = (type: string): string => `This ${type.replace(/\B[A-Z]/g, ' $&').toLowerCase()}`;

export function evaluate(run: Run, node: Expression, scope: Scope): Value {
  switch (node.type) {
    case 'Literal':
      return node.regex || node.bigint ? unsupported('This literal') : (node.value as Value);
    case 'Identifier':
      return lookUp(node.name, scope);
    case 'MemberExpression':
      return memberOf(run, node, scope);
    case 'BinaryExpression':
      if (node.left.type === 'PrivateIdentifier') return unsupported('A private field');
      return operate(run, node.operator, run.evaluate(node.left, scope), run.evaluate(node.right, scope));
    case 'UnaryExpression':
      return unary(run, node, scope);
    case 'LogicalExpression':
      return logical(run, node.operator, run.evaluate(node.left, scope), () =>
        run.evaluate(node.right, scope),
      );
    case 'ConditionalExpression':
      return either(
        run,
        truthOf(run, run.evaluate(node.test, scope)),
        () => run.evaluate(node.consequent, scope),
        () => run.evaluate(node.alternate, scope),
      );
    case 'AssignmentExpression':
      return assignment(run, node, scope);
    case 'UpdateExpression': {
      const { get, set } = referenceTo(run, node.argument, scope);
      const before = numberOf(run, get());
      const after = set(add(run, before, node.operator === '++' ? 1 : -1));
      return node.prefix ? after : before;
    }
    case 'SequenceExpression':
      return valuesOf(run, node.expressions, scope).at(-1);
    case 'ArrayExpression':
      return new Store(run, valuesOf(run, node.elements, scope));
    case 'ObjectExpression':
      return objectLiteral(run, node, scope);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return new Closure(node, scope);
    case 'NewExpression':
    case 'CallExpression': {
      const callee = objectOf(run, node.callee, scope);
      if (node.type === 'NewExpression' && !(callee instanceof Builtin))
        return unsupported('new', 'return an object from a function');
      return run.call(callee, valuesOf(run, node.arguments, scope));
    }
    default:
      return unsupported(spelt(node.type));
  }
}
