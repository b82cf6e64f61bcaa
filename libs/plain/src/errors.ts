import { getLineInfo, type Node } from 'acorn';
import type { Source } from './values.js';

const WIDEST_LINE = 100;

/** Thrown where code needs to know something that is still being traced. */
export class NotKnownYet extends Error {
  constructor(
    what: string,
    readonly isFromInputs: boolean,
  ) {
    super(
      `${what} depends on a value that is not known until the function is called, so it cannot be compiled or printed.`,
    );
  }
}

export const unsupported = (what: string, remedy = 'docs/engine.md lists what is'): never => {
  throw new SyntaxError(`${what} is not supported in a plain function: ${remedy}.`);
};

/** The line of the source, with a mark under the place. */
export function placeText({ name, text }: Source, start: number, end = start + 1): string {
  const { line, column } = getLineInfo(text, start);
  const whole = text.split(/\r\n?|\n/)[line - 1];
  const first = Math.max(0, column - WIDEST_LINE / 2);
  const shown = whole.slice(first, first + WIDEST_LINE).replaceAll('\t', ' ');
  const mark = '^'.repeat(Math.max(1, Math.min(end - start, shown.length - column + first)));
  return `In ${name}, line ${line}, column ${column + 1}:\n  ${shown}\n  ${' '.repeat(column - first)}${mark}`;
}

const placed = new WeakSet<object>();

/** Adds the innermost place that an error passes. */
export function withPlace(error: unknown, { start, end }: Node, source: Source): unknown {
  if (!(error instanceof Error) || placed.has(error)) return error;
  placed.add(error);
  const message = `${error.message}\n${placeText(source, start, end)}`;
  return Object.assign(error, { stack: error.stack?.replace(error.message, () => message), message });
}
