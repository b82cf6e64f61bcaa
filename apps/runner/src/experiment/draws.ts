import { createHash } from 'node:crypto';

type Key = number | string;

/** Random bytes that depend on these keys alone. */
export const drawsOf = (...keys: readonly Key[]): Buffer =>
  createHash('sha256').update(keys.join('/')).digest();

export const seedOf = (...keys: readonly Key[]): number => drawsOf(...keys).readInt32LE(0);
