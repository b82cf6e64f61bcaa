import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { observeField } from './field.js';
import { observeLevels } from './levels.js';
import type { Observer } from './observation.js';
import { observeWeather } from './weather.js';

const OBSERVERS: readonly Observer[] = [observeField, observeLevels, observeWeather];

export const observe: Observer = (...args) =>
  pipe(
    OBSERVERS,
    E.traverseArray((observer) => observer(...args)),
    E.map((lists) => lists.flat()),
  );
