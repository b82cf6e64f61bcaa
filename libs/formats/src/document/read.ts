import * as E from 'fp-ts/lib/Either.js';
import type { ZodType } from 'zod';
import { limits } from '../limits.js';
import { decode } from '../text/decode.js';
import { attempt, quoted, refuse, refuseSize } from '../text/refusal.js';
import type { Input, Parsed, ReadFile } from '../types.js';
import { describeIssue, firstComplaint } from './issues.js';
import { parseSyntax, type Path, type Syntax } from './syntax.js';

/** A key or item of a document, to which a fault can be laid. A message reads on from the key's name. */
export interface Place {
  readonly at: (...steps: Path) => Place;
  readonly refuse: (message: string) => never;
  readonly refuseSize: (message: string) => never;
}

function nameOf(path: Path): string {
  const steps = path.map((step) => {
    if (typeof step === 'number') return `[${step}]`;
    return `.${/^[\w$-]{1,60}$/.test(String(step)) ? String(step) : quoted(String(step))}`;
  });
  return steps.join('').replace(/^\./, '') || 'the document';
}

const placeIn = (syntax: Syntax, path: Path): Place => ({
  at: (...steps) => placeIn(syntax, [...path, ...steps]),
  refuse: (message) => refuse(`${nameOf(path)} ${message}`, syntax.lineOf(path)),
  refuseSize: (message) => refuseSize(`${nameOf(path)} ${message}`, syntax.lineOf(path)),
});

/** Reads YAML or JSON against a schema. `resolve` makes the result, and may refuse any place in the document. */
export const readDocument = <S, A>(
  input: Input,
  schema: ZodType<S>,
  resolve: (value: S, place: Place) => A,
): Parsed<A> =>
  attempt(input.name, () => {
    const syntax = parseSyntax(decode(input, limits.documentBytes));
    const root = placeIn(syntax, []);
    const checked = schema.safeParse(syntax.value, {
      error: describeIssue,
      reportInput: true,
      jitless: true,
    });
    if (checked.success) return resolve(checked.data, root);
    const { path, message } = firstComplaint(checked.error.issues);
    return root.at(...path).refuse(message);
  });

/** Reads the file that `place` names. Its faults are told together with the place that named it. */
export function readReferenced<A>(
  path: string,
  place: Place,
  readFile: ReadFile | undefined,
  read: (input: Input) => Parsed<A>,
): A {
  if (!readFile) return place.refuse('names a file, but the reader was given no way to fetch files.');
  const input = readFile(path);
  if (E.isLeft(input)) return place.refuse(`cannot be read: ${input.left.message}`);
  const result = read(input.right);
  if (E.isRight(result)) return result.right;
  const { kind, message } = result.left;
  return (kind === 'too-large' ? place.refuseSize : place.refuse)(`cannot be used: ${message}`);
}
