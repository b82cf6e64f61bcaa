import * as E from 'fp-ts/lib/Either.js';
import * as z from 'zod';
import type { Place } from '../document/read.js';
import { mapColumns, type ColumnMap } from '../table/mapping.js';
import type { ReadFile } from '../types.js';

export const columnsSchema = z
  .record(z.string(), z.record(z.string(), z.string().min(1)))
  .describe(
    'For "measurements", or a file as it is named here: from its headings to those that ductwave knows.',
  );

/** Runs `resolve` with files whose columns are mapped. A map for a file that it never reads is a mistake. */
export function withMappedFiles<A>(
  maps: Readonly<Record<string, ColumnMap>>,
  place: Place,
  readFile: ReadFile | undefined,
  resolve: (readFile?: ReadFile) => A,
): A {
  const [byPath, unread] = [new Map(Object.entries(maps)), new Set(Object.keys(maps))];
  const result = resolve(
    readFile &&
      ((path) => {
        unread.delete(path);
        return E.flatMap(readFile(path), (input) => mapColumns(input, byPath.get(path)));
      }),
  );
  for (const path of unread)
    place.at(path).refuse('is neither "measurements" nor a file that the scenario names. Spell it as there.');
  return result;
}
