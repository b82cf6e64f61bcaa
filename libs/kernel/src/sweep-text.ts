import { type Expr, schedule } from 'ductwave/symbolic';
import type { Lanes, Place, Sweep } from './sweep.js';

interface Instructions {
  readonly type: string;
  readonly arithmetic: string;
  readonly loadShared: string;
  readonly spread: (double: string) => string;
  readonly sum: (value: string) => string;
}

const INSTRUCTIONS: Readonly<Record<Lanes, Instructions>> = {
  1: { type: 'f64', arithmetic: 'f64', loadShared: 'f64.load', spread: (x) => x, sum: (x) => x },
  2: {
    type: 'v128',
    arithmetic: 'f64x2',
    loadShared: 'v128.load64_splat',
    spread: (x) => `(f64x2.splat ${x})`,
    sum: (x) => `(f64.add (f64x2.extract_lane 0 ${x}) (f64x2.extract_lane 1 ${x}))`,
  },
};

const OPERATIONS: ReadonlySet<string> = new Set(['add', 'sub', 'mul', 'div', 'neg', 'sqrt']);

const address = ({ stream, offset }: Place): string => `offset=${8 * offset} (local.get $${stream})`;
const isSamePlace = (a: Place, b: Place): boolean => a.stream === b.stream && a.offset === b.offset;

/** The sweep as a WebAssembly text module. Its `run` takes the count of passes, at least 1, and each stream's byte address. */
export function sweepText({ strides, reads, writes }: Sweep, lanes: Lanes): string {
  const { type, arithmetic, loadShared, spread, sum } = INSTRUCTIONS[lanes];
  const carried = writes.map(({ place }) => place).filter(({ stream }) => strides[stream] === 0);
  const carryOf = (place: Place): number => carried.findIndex((other) => isSamePlace(place, other));
  const load = (place: Place): string => `(${place.shared ? loadShared : `${type}.load`} ${address(place)})`;
  const store = (place: Place, value: string): string =>
    place.shared
      ? `(f64.store ${address(place)} ${sum(value)})`
      : `(${type}.store ${address(place)} ${value})`;

  const locals = new Map<Expr, string>();
  const get = (node: Expr): string => `(local.get ${locals.get(node)})`;
  const compute = (node: Expr): string => {
    const place = reads.get(node);
    if (place) return carryOf(place) < 0 ? load(place) : `(local.get $carry${carryOf(place)})`;
    if (node.op === 'constant') return spread(`(f64.const ${node.value})`);
    if (node.op === 'variable' || !OPERATIONS.has(node.op))
      throw new Error(`A sweep cannot hold ${node.op}.`);
    return `(${arithmetic}.${node.op} ${node.args.map(get).join(' ')})`;
  };

  const laneStores = writes.filter(({ place }) => carryOf(place) < 0 && !place.shared);
  const streamed = new Set(schedule(laneStores.map(({ value }) => value)));
  const body: string[] = [];
  for (const { place, value } of writes) {
    const overwritten = [...reads].filter(([, read]) => isSamePlace(read, place)).map(([node]) => node);
    for (const node of schedule([value, ...overwritten]).filter((needed) => !locals.has(needed))) {
      body.push(`(local.set $v${locals.size} ${compute(node)})`);
      locals.set(node, `$v${locals.size}`);
    }
    // V8 delays arithmetic until a store needs it, and spills every load meanwhile. So a carried value that
    // feeds no other store of all lanes is stored on each pass too.
    if (carryOf(place) < 0 || !streamed.has(value)) body.push(store(place, get(value)));
    if (carryOf(place) >= 0) body.push(`(local.set $carry${carryOf(place)} ${get(value)})`);
  }

  const advance = ([name, by]: readonly [string, number]): string =>
    `(local.set $${name} (i32.add (local.get $${name}) (i32.const ${by})))`;
  const moving = Object.entries(strides).filter(([, stride]) => stride !== 0);
  return [
    '(module (import "heap" "memory" (memory 0)) (func (export "run")',
    ...['count', ...Object.keys(strides)].map((name) => `(param $${name} i32)`),
    ...[...locals.values(), ...carried.map((_, i) => `$carry${i}`)].map((name) => `(local ${name} ${type})`),
    ...carried.map((place, i) => `(local.set $carry${i} ${load(place)})`),
    '(loop $pass',
    ...body,
    ...moving.map(([name, stride]) => advance([name, 8 * stride])),
    advance(['count', -1]),
    '(br_if $pass (local.get $count)))',
    ...carried.map((place, i) => store(place, `(local.get $carry${i})`)),
    '))',
  ].join('\n');
}
