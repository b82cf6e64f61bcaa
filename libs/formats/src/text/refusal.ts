// Readers stop at the first fault by throwing a Refusal. `attempt` turns it into a Left at the library's edge.
import * as E from 'fp-ts/lib/Either.js';
import type { FormatFailure, Parsed } from '../types.js';

const QUOTED_CHARACTERS = 60;

class Refusal extends Error {
  constructor(
    readonly kind: FormatFailure['kind'],
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export function refuse(message: string, line?: number): never {
  throw new Refusal('bad-input', message, line);
}

export function refuseSize(message: string, line?: number): never {
  throw new Refusal('too-large', message, line);
}

export const located = (file: string, message: string, line?: number): string =>
  `${file}${line === undefined ? '' : `, line ${line}`}: ${message}`;

/** Anything but a refusal is a fault of ours, and is thrown on. */
export function failureOf(file: string, error: unknown): FormatFailure {
  if (!(error instanceof Refusal)) throw error;
  const { kind, message, line } = error;
  return { kind, message: located(file, message, line), file, ...(line !== undefined && { line }) };
}

export const attempt = <A>(file: string, read: () => A): Parsed<A> =>
  E.tryCatch(read, (error) => failureOf(file, error));

/** The user's text, short and free of control characters, for a message. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const metres = (lengthM: number): string =>
  `${Number(lengthM.toFixed(Math.abs(lengthM) < 100 ? 2 : 0))} m`;
