// A function from the user's module, at each size.
import { pathToFileURL } from 'node:url';
import type { CostProblem } from 'ductwave/autodiff';
import { plain } from 'ductwave/plain';
import { badInput } from '../../../common/src/errors.js';
import { reasonOf } from '../io/reason.js';
import { readInput } from '../io/input-file.js';

type Exports = Readonly<Record<string, unknown>>;

export interface UserFunction {
  readonly name: string;
  readonly problemOf: (size: number) => CostProblem;
  /** Where the module fixes the point, there is one size. */
  readonly onlySize?: number;
}

/** Between 0.5 and 1, where most functions are defined, with no two alike. */
const usualPoint = (size: number): number[] =>
  Array.from({ length: size }, (_, i) => 0.5 + (((i + 1) * Math.SQRT2) % 1) / 2);

async function exportsOf(path: string): Promise<Exports> {
  readInput(path);
  try {
    return { ...(await import(pathToFileURL(path).href)) };
  } catch (error) {
    throw badInput(
      `${path} could not be loaded: ${reasonOf(error)}. It must be a JavaScript module that Node can run, such as a .mjs file.`,
    );
  }
}

function chosenName(path: string, exports: Exports, wanted?: string): string {
  const names = Object.keys(exports).filter(
    (name) => typeof exports[name] === 'function' && name !== 'point',
  );
  const name = wanted ?? (names.length === 1 ? names[0] : 'default');
  if (names.includes(name)) return name;
  if (names.length === 0) throw badInput(`${path} exports no function. Export the one to be measured.`);
  throw badInput(
    `${path} has no ${wanted ? `function named ${wanted}` : 'default function'}. Choose one with --export: ${names.join(', ')}.`,
  );
}

/** A function of one argument is ordinary JavaScript, and one of two is written over `Scalar`. */
export async function loadFunction(path: string, wanted?: string): Promise<UserFunction> {
  const exports = await exportsOf(path);
  const name = chosenName(path, exports, wanted);
  const { [name]: given, point = usualPoint } = exports as Record<string, (...args: unknown[]) => never>;
  const helpers = Object.entries(exports).map(([key, value]) => [
    key === 'default' ? given.name : key,
    value,
  ]);
  const pointAt = (size: number): number[] => {
    const found: unknown = typeof point === 'function' ? point(size) : point;
    const numbers = Array.isArray(found) || found instanceof Float64Array ? [...found] : [];
    if (numbers.length > 0 && numbers.every(Number.isFinite)) return numbers;
    throw badInput(
      `${path}: point must be an array of finite numbers, or a function that gives one for a size.`,
    );
  };
  let f: CostProblem['f'] | undefined;
  return {
    name,
    onlySize: typeof point === 'function' ? undefined : pointAt(0).length,
    problemOf: (size) => ({
      point: pointAt(size),
      ...(given.length > 1
        ? { f: given as unknown as CostProblem['f'] }
        : {
            f: (f ??= plain(given as (x: number[]) => number, Object.fromEntries(helpers))),
            value: given as CostProblem['value'],
          }),
    }),
  };
}
