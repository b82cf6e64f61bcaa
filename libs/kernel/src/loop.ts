// A loop as a WebAssembly loop. Its frame starts with the index, the carried values, the item and the parameters.
import type { Loop, Looped, Stretch } from '#internal/algebra';
import { type Expr, symbolic, variable } from 'ductwave/symbolic';
import { sharedHeap } from './heap.js';
import { callOf, type Ending, type Linker, partsModule, slotAt } from './part-text.js';
import { type Part, toProgram } from './program.js';

/** `data` is the byte address of the data. */
export type CompiledLoop = (stretch: Stretch, data: number) => Looped;

/** Past this many doubles a bulk copy, which is a call, pays. */
const LONGEST_SPELT_COPY = 32;

function copyText(count: number, to: string, toSlot: number, from: string, fromSlot: number): string {
  const at = (base: string, slot: number): string => `(i32.add (local.get ${base}) (i32.const ${8 * slot}))`;
  if (count > LONGEST_SPELT_COPY)
    return `(memory.copy ${at(to, toSlot)} ${at(from, fromSlot)} (i32.const ${8 * count}))`;
  return Array.from(
    { length: count },
    (_, i) => `(f64.store ${at(to, toSlot + i)} (f64.load ${at(from, fromSlot + i)}))`,
  ).join(' ');
}

/** Stores each result as soon as the value that it replaces has been read for the last time. */
function storing(
  part: Part,
  results: readonly Expr[],
  carried: readonly Expr[],
  slots: readonly number[],
): Ending {
  const position = new Map<Expr, number>(part.map((node, i) => [node, i]));
  const lastRead = new Map<Expr, number>(part.flatMap(({ args }, i) => args.map((arg) => [arg, i] as const)));
  for (const result of results) lastRead.set(result, Infinity);
  const early = new Map<Expr, number[]>();
  const late: number[] = [];
  results.forEach((result, i) => {
    if ((position.get(result) ?? -1) >= (lastRead.get(carried[i]) ?? 0))
      early.set(result, [...(early.get(result) ?? []), slots[i]]);
    else if (result !== carried[i]) late.push(i);
  });
  return {
    locals: late.map((i) => `(local $next${i} f64)`).join(' '),
    after: (node, read) =>
      (early.get(node) ?? []).map((slot) => `(f64.store ${slotAt(slot)} ${read(node)})`).join(' '),
    last: (read) =>
      [
        ...late.map((i) => `(local.set $next${i} ${read(results[i])})`),
        ...late.map((i) => `(f64.store ${slotAt(slots[i])} (local.get $next${i}))`),
      ].join(' '),
  };
}

/** Parameters that are `given` as constants are folded into the step. */
export function compileLoop(linker: Linker, loop: Loop, given: readonly Expr[]): CompiledLoop {
  // No name of a user's has a space, so a value that strays in from outside is found to be unbound.
  const named = (name: string, length: number): Expr[] =>
    Array.from({ length }, (_, i) => variable(`${name} ${i}`));
  const [[index], carried, item, parameters] = [
    named('index', 1),
    named('carried', loop.carried),
    named('item', loop.item),
    named('parameter', loop.parameters),
  ];
  const results = loop
    .step(symbolic, {
      index,
      carried,
      item,
      parameters: parameters.map((each, i) => (given[i].op === 'constant' ? given[i] : each)),
    })
    .map((result) => symbolic.of(result));
  const varying = [index, ...carried, ...item];
  const program = toProgram({ inputs: [...varying, ...parameters], outputs: results }, varying);
  if (program.unbound.length > 0)
    throw new TypeError(
      "A loop's step uses a value from outside it. Pass that value among the loop's parameters.",
    );

  const { fixed, slotCount } = program;
  const parts = program.parts.length > 0 ? program.parts : [[]];
  const slots = results.map((_, i) => (i < loop.carried ? 1 + i : slotCount + i - loop.carried));
  const sign = loop.isBackward ? -1 : 1;
  const advance = (name: string, by: number): string =>
    `(local.set ${name} (i32.add (local.get ${name}) (i32.const ${by})))`;
  // The step is a function of its own, so that the engine can swap in faster code while a long loop runs.
  const run = [
    '(param $count i32) (param $items i32) (param $emitted i32)',
    ...fixed.map((_, i) => callOf(i)),
    '(loop $step',
    copyText(loop.item, '$frame', 1 + loop.carried, '$items', 0),
    ...parts.map((_, i) => callOf(fixed.length + i)),
    copyText(loop.emitted, '$emitted', 0, '$frame', slotCount),
    `(f64.store ${slotAt(0)} (f64.add (f64.load ${slotAt(0)}) (f64.const ${sign})))`,
    advance('$items', 8 * sign * loop.item),
    advance('$emitted', 8 * sign * loop.emitted),
    advance('$count', -1),
    '(br_if $step (local.get $count)))',
  ].join('\n');
  const code = partsModule(
    linker,
    program,
    [...fixed, ...parts],
    run,
    storing(parts[parts.length - 1], results, carried, slots),
  );

  return (stretch, data) => {
    const heap = sharedHeap();
    const count = stretch.to - stretch.from;
    const first = loop.isBackward ? count - 1 : 0;
    return heap.borrow(() => {
      const frame = heap.reserve(slotCount + loop.emitted);
      const items = heap.reserve(count * loop.item);
      const emitted = heap.reserve(count * loop.emitted);
      const doubles = heap.doubles();
      doubles[frame] = stretch.from + first;
      doubles.set(stretch.carried, frame + 1);
      doubles.set(stretch.parameters, frame + varying.length);
      doubles.set(stretch.items, items);
      if (count > 0)
        heap.entryOf(code)(
          8 * frame,
          data,
          count,
          8 * (items + first * loop.item),
          8 * (emitted + first * loop.emitted),
        );
      return {
        carried: heap.doubles().slice(frame + 1, frame + 1 + loop.carried),
        emitted: heap.doubles().slice(emitted, emitted + count * loop.emitted),
      };
    });
  };
}
