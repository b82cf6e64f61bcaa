// Variables, and the patterns that give them values.
import type { MemberExpression, Pattern, Property } from 'acorn';
import { methodOf } from './arrays.js';
import { unsupported, withPlace } from './errors.js';
import { elementsOf, entryOf, fieldsOf, lengthOf, read, setEntry, write } from './memory.js';
import { isMissing } from './numbers.js';
import { Builtin, isArray, Store, type Run, type Scope, type Value } from './values.js';

export const within = (run: Run, parent: Scope, own?: Partial<Scope>): Scope => ({
  ...parent,
  variables: new Store(run, new Map()),
  constants: new Set(),
  parent,
  ...own,
});

export const holds = ({ entries }: Store, name: string): boolean => (entries as Map<string, Value>).has(name);

export function scopeOf(name: string, scope: Scope | undefined): Scope | undefined {
  while (scope && !holds(scope.variables, name)) scope = scope.parent;
  return scope;
}

/** JavaScript's own names that are not provided. Capturing them would not help. */
const NOT_PROVIDED = /^(arguments|console|Date|JSON|Map|Object|Set|String|(Float|Int|Uint)\d+Array)$/;

function declaring(name: string, scope: Scope): Scope {
  const found = scopeOf(name, scope);
  if (found) return found;
  if (NOT_PROVIDED.test(name)) unsupported(name);
  throw new ReferenceError(
    `${name} is not known here. Pass what a function captures by name: plain(f, { ${name} }).`,
  );
}

export const lookUp = (name: string, scope: Scope): Value => entryOf(declaring(name, scope).variables, name);

export function assign(run: Run, name: string, value: Value, scope: Scope): void {
  const { variables, constants } = declaring(name, scope);
  if (constants.has(name)) throw new TypeError(`${name} is a constant.`);
  write(run, variables, name, value);
}

export function member(run: Run, object: Value, key: Value): Value {
  if (object instanceof Builtin && typeof key === 'string')
    return object.members?.get(key) ?? unsupported(key);
  if (!isArray(object) || typeof key !== 'string') return read(run, object, key);
  return key === 'length' ? lengthOf(run, object) : methodOf(object, key);
}

export function keyIn(
  run: Run,
  node: MemberExpression | Pick<Property, 'key' | 'computed'>,
  scope: Scope,
): Value {
  const key = 'key' in node ? node.key : node.property;
  if (key.type === 'PrivateIdentifier') return unsupported('A private field');
  return !node.computed && key.type === 'Identifier' ? key.name : run.evaluate(key, scope);
}

export type Binding = 'let' | 'const' | 'var' | 'assignment';

function bindName(run: Run, name: string, value: Value, scope: Scope, binding: Binding): void {
  if (binding === 'assignment' || binding === 'var') return assign(run, name, value, scope);
  setEntry(scope.variables, name, value);
  if (binding === 'const') scope.constants.add(name);
}

function bindParts(run: Run, pattern: Pattern, value: Value, scope: Scope, binding: Binding): void {
  switch (pattern.type) {
    case 'Identifier':
      return bindName(run, pattern.name, value, scope, binding);
    case 'MemberExpression':
      if (pattern.object.type === 'Super') return unsupported('super');
      return write(run, run.evaluate(pattern.object, scope), keyIn(run, pattern, scope), value);
    case 'AssignmentPattern': {
      const isAbsent = isMissing(value) && value === undefined;
      return bind(run, pattern.left, isAbsent ? run.evaluate(pattern.right, scope) : value, scope, binding);
    }
    case 'ArrayPattern':
      return bindAll(run, pattern.elements, elementsOf(run, value), scope, binding);
    case 'ObjectPattern': {
      const taken = new Set<Value>();
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') {
          const rest = fieldsOf(run, value).filter(([name]) => !taken.has(name));
          return bind(run, property.argument, new Store(run, new Map(rest)), scope, binding);
        }
        const key = keyIn(run, property, scope);
        taken.add(key);
        bind(run, property.value, member(run, value, key), scope, binding);
      }
    }
  }
}

export function bind(run: Run, pattern: Pattern, value: Value, scope: Scope, binding: Binding): void {
  try {
    bindParts(run, pattern, value, scope, binding);
  } catch (error) {
    throw withPlace(error, pattern, scope.source);
  }
}

export function bindAll(
  run: Run,
  patterns: readonly (Pattern | null)[],
  values: readonly Value[],
  scope: Scope,
  binding: Binding,
): void {
  patterns.forEach((pattern, i) => {
    if (pattern?.type === 'RestElement')
      bind(run, pattern.argument, new Store(run, values.slice(i)), scope, binding);
    else if (pattern) bind(run, pattern, values[i], scope, binding);
  });
}
