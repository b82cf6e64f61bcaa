import * as E from 'fp-ts/lib/Either.js';
import type { ZodType } from 'zod';
import { limits } from '../limits.js';
import { decode } from '../text/decode.js';
import { attempt, located, quoted, refuse, refuseSize } from '../text/refusal.js';
import type { Input, Parsed, ReadFile } from '../types.js';
import { describeIssue, firstComplaint } from './issues.js';
import { parseSyntax, tidied, type Path, type Syntax } from './syntax.js';

/** A key or item of a document, to which a fault can be laid. A message reads on from the key's name. */
export interface Place {
  readonly at: (...steps: Path) => Place;
  readonly refuse: (message: string) => never;
  readonly refuseSize: (message: string) => never;
  /** Adds to the `warnings` of the document's result. */
  readonly warn: (message: string) => void;
}

function nameOf(path: Path): string {
  const steps = path.map((step) => {
    if (typeof step === 'number') return `[${step}]`;
    return `.${/^[\w$-]{1,60}$/.test(String(step)) ? String(step) : quoted(String(step))}`;
  });
  return steps.join('').replace(/^\./, '') || 'the document';
}

type Warn = (message: string, line?: number) => void;
type Warned<A> = A & { readonly warnings?: readonly string[] };

const placeIn = (syntax: Syntax, path: Path, warn: Warn): Place => ({
  at: (...steps) => placeIn(syntax, [...path, ...steps], warn),
  refuse: (message) => refuse(`${nameOf(path)} ${message}`, syntax.lineOf(path)),
  refuseSize: (message) => refuseSize(`${nameOf(path)} ${message}`, syntax.lineOf(path)),
  warn: (message) => warn(`${nameOf(path)} ${message}`, syntax.lineOf(path)),
});

/** Reads YAML or JSON against a schema. `resolve` makes the result, and may refuse or doubt any place in the document. */
export const readDocument = <S, A extends object>(
  input: Input,
  schema: ZodType<S>,
  resolve: (value: S, place: Place) => Warned<A>,
): Parsed<Warned<A>> =>
  attempt(input.name, () => {
    const syntax = parseSyntax(decode(input, limits.documentBytes));
    const doubts: string[] = [];
    const root = placeIn(syntax, [], (message, line) => doubts.push(located(input.name, message, line)));
    const checked = schema.safeParse(syntax.value, {
      error: describeIssue,
      reportInput: true,
      jitless: true,
    });
    if (!checked.success) {
      const { path, message } = firstComplaint(checked.error.issues);
      return root.at(...path).refuse(message);
    }
    const result = resolve(checked.data, root);
    return doubts.length === 0 ? result : { ...result, warnings: [...(result.warnings ?? []), ...doubts] };
  });

/** A document as text to edit, whatever its encoding. */
export const documentText = (input: Input): Parsed<string> =>
  attempt(input.name, () => tidied(decode(input, limits.documentBytes)));

/** A reader's result. Its fault is told together with the place that named its file. */
export function resultAt<A>(place: Place, result: Parsed<A>): A {
  if (E.isRight(result)) return result.right;
  const { kind, message } = result.left;
  return (kind === 'too-large' ? place.refuseSize : place.refuse)(`cannot be used: ${message}`);
}

/** Reads the file that `place` names. */
export function readReferenced<A>(
  path: string,
  place: Place,
  readFile: ReadFile | undefined,
  read: (input: Input) => Parsed<A>,
): A {
  if (!readFile) return place.refuse('names a file, but the reader was given no way to fetch files.');
  const input = readFile(path);
  if (E.isLeft(input)) return place.refuse(`cannot be read: ${input.left.message}`);
  return resultAt(place, read(input.right));
}
