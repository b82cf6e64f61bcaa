import { expect, test } from 'vitest';
import { left, right, scenarioWith } from './support.js';

test.each([
  ['b-spline', 'count', 200, 201],
  ['b-spline', 'count', 3, 2],
  ['network', 'hiddenUnits', 200, 201],
])('%s takes a %s of %d and not of %d, as the inversion does', (type, key, taken, refused) => {
  const read = (count: number) => scenarioWith({ inversion: { family: { type, [key]: count } } });
  expect(right(read(taken)).inversion?.family).toEqual({ type, [key]: taken });
  expect(left(read(refused)).message).toContain(`inversion.family.${key}`);
});
