import { readFileSync } from 'node:fs';
import type { Profile } from 'ductwave/atmosphere';
import { readProfiles, readScenario, type Input } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import * as E from 'fp-ts/lib/Either.js';

export function orThrow<A>(result: E.Either<{ readonly message: string }, A>): A {
  if (E.isLeft(result)) throw new Error(result.left.message);
  return result.right;
}

const FOLDER = new URL('..', import.meta.url);

/** A file by its path in the folder of these examples. */
export const input = (name: string, base: URL = FOLDER): Input => ({
  name,
  content: readFileSync(new URL(name, base)),
});

export const scenarioIn = (name: string): Scenario =>
  orThrow(readScenario(input(name), (path) => E.right(input(path, new URL(name, FOLDER)))));

export const profilesIn = (name: string): Profile[] =>
  orThrow(readProfiles(input(name))).profiles.map(({ profile }) => profile);
