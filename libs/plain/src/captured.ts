// From the caller's functions and values to those of a run.
import { flattened, isList, shapeOf } from '#internal/algebra';
import { parse, type Expression, type Function as FunctionNode } from 'acorn';
import { placeText } from './errors.js';
import { GLOBALS, MATH } from './globals.js';
import { builtinFor } from './ordinary.js';
import { Builtin, Closure, Store, View, type Scope, type Source, type Value } from './values.js';

export type Callable = (...args: never[]) => unknown;

/** The padding before the text is taken off the nodes' places again. */
function parsed(before: string, text: string, after: string): Expression | undefined {
  const unpad = (node: unknown, seen = new Set<unknown>()): void => {
    if (typeof node !== 'object' || node === null || seen.has(node)) return;
    seen.add(node);
    if ('start' in node && 'end' in node)
      Object.assign(node, {
        start: Number(node.start) - before.length,
        end: Number(node.end) - before.length,
      });
    for (const part of Object.values(node)) unpad(part, seen);
  };
  const { body } = parse(before + text + after, { ecmaVersion: 'latest' });
  unpad(body);
  return body.length === 1 && body[0].type === 'ExpressionStatement' ? body[0].expression : undefined;
}

function functionIn(source: Source): FunctionNode {
  const { name, text } = source;
  if (/\{\s*\[native code\]\s*\}\s*$/.test(text))
    throw new TypeError(
      `${name} is built in or bound, so its source cannot be read. Write it out, as in (x) => Math.sin(x).`,
    );
  // A method's source, `f(x) { … }`, is a function only inside an object.
  const isMethod = /^(?!function\b)[\w$]+\s*\([^]*\}$/.test(text);
  let node: Expression | undefined;
  try {
    node = isMethod ? parsed('({', text, '})') : parsed('(', text, '\n)');
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos: number };
    throw new SyntaxError(
      `${message.replace(/ \(.*\)$/, '')}.\n${placeText(source, Math.max(0, Math.min(text.length, pos - 1)))}`,
    );
  }
  if (isMethod && node?.type === 'ObjectExpression' && node.properties[0].type === 'Property')
    node = node.properties[0].value;
  if (node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression') return node;
  throw new SyntaxError(`Expected a function, such as (x) => x * x.\n${placeText(source, 0)}`);
}

export function functionOf(f: Callable | string, name: string, scope: Scope): Closure | Builtin {
  const builtin =
    typeof f === 'string'
      ? undefined
      : (builtinFor(f) ?? (f === Math[f.name as 'sin'] ? MATH.get(f.name) : undefined));
  if (builtin instanceof Builtin) return builtin;
  const source = { name, text: typeof f === 'string' ? f : Function.prototype.toString.call(f) };
  return new Closure(functionIn(source), { ...scope, source });
}

/** Arrays whose items are all alike become data, under their name. */
function valueOf(value: unknown, name: string, scope: Scope): Value {
  if (typeof value === 'function') return functionOf(value as Callable, name, scope);
  if (typeof value === 'bigint' || typeof value === 'symbol')
    throw new TypeError(`${name} cannot be captured: it is a ${typeof value}.`);
  if (typeof value !== 'object' || value === null) return value as Value;
  if (value === Math) return GLOBALS.get('Math');
  if (!isList(value))
    return new Store(
      undefined,
      new Map(Object.entries(value).map(([key, part]) => [key, valueOf(part, `${name}.${key}`, scope)])),
    );
  const shape = shapeOf(value);
  const values = flattened(shape, value);
  if (typeof values !== 'string') return new View({ name, shape, values }, shape);
  return new Store(
    undefined,
    Array.from(value, (part, i) => valueOf(part, `${name}[${i}]`, scope)),
  );
}

/** What the function and all its helpers see around them. */
export function outermostScope(captured: Readonly<Record<string, unknown>>): Scope {
  const names = new Map(GLOBALS);
  const scope: Scope = {
    variables: new Store(undefined, names),
    constants: new Set(),
    source: { name: '', text: '' },
  };
  for (const [name, value] of Object.entries(captured)) names.set(name, valueOf(value, name, scope));
  return scope;
}
