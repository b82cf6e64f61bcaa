import { counted } from '../text/refusal.js';
import type { Timed } from '../types.js';

/** A long series may raise one doubt a thousand times. Warnings that differ only in their numbers are said once. */
export function onceEach(warnings: readonly string[]): string[] {
  const kinds = new Map<string, { first: string; more: number }>();
  for (const warning of warnings) {
    const key = warning.replace(/-?\d+(?:\.\d+)?/g, '');
    const { first, more } = kinds.get(key) ?? { first: warning, more: -1 };
    kinds.set(key, { first, more: more + 1 });
  }
  return Array.from(kinds.values(), ({ first, more }) =>
    more > 0 ? `${first} The like holds for ${counted(more, 'more profile')}.` : first,
  );
}

/** Profiles are numbered from 1 unless each has a time of its own. */
export function ownTimes(times: readonly (Timed | undefined)[]): Timed[] {
  const areDistinct = new Set(times.flatMap((timed) => timed?.time ?? [])).size === times.length;
  return times.map((timed, i) =>
    areDistinct && timed ? { time: timed.time, label: timed.label } : { time: i + 1, label: i + 1 },
  );
}
