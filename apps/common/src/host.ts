import { limits, readScenario, type Input, type ReadFile } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import * as E from 'fp-ts/lib/Either.js';
import { messageOf, unwrap } from './errors.js';

/** Where files come from and warnings go: the disk and the terminal, or a page. */
export interface Host {
  /** The file, unpacked. It throws a `CommandError` if there is none, or it is over `maxBytes`. */
  readonly read: (path: string, maxBytes?: number) => Input;
  /** The path of a file that a document names. */
  readonly beside: (documentPath: string, path: string) => string;
  readonly warn: (...warnings: readonly string[]) => void;
}

export const filesBeside =
  (host: Host, documentPath: string): ReadFile =>
  (path) =>
    E.tryCatch(
      () => host.read(host.beside(documentPath, path)),
      (error) => ({ message: messageOf(error) }),
    );

export function loadScenario(host: Host, path: string): Scenario {
  const scenario = unwrap(readScenario(host.read(path, limits.documentBytes), filesBeside(host, path)));
  host.warn(...(scenario.warnings ?? []));
  return scenario;
}
