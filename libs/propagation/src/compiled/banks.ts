/** Receivers at uneven ranges bring the same few lengths of step back again and again. Their factors are kept. */
import type { Medium, Route } from '../discrete/route.js';

/** For the factors that are kept besides the current ones: 16 MB. */
const KEPT_DOUBLES = 2 ** 21;

export interface Banks {
  readonly count: number;
  /** Where a medium's factors lie. All that are not kept share bank 0. */
  readonly bankOf: (medium: Medium) => number;
}

export function banksFor({ steps }: Route, doublesEach: number): Banks {
  const most = Math.floor(KEPT_DOUBLES / doublesEach);
  const entered = steps.map(({ medium }) => medium).filter((medium, i, all) => medium !== all[i - 1]);
  const entriesLeft = new Map<Medium, number>();
  for (const medium of entered) entriesLeft.set(medium, (entriesLeft.get(medium) ?? 0) + 1);

  const banks = new Map<Medium, number>();
  const free: number[] = [];
  let kept = 0;
  for (const medium of entered) {
    const left = (entriesLeft.get(medium) as number) - 1;
    entriesLeft.set(medium, left);
    const bank = banks.get(medium);
    if (bank && left === 0) free.push(bank);
    else if (!bank && left > 0 && (free.length > 0 || kept < most)) banks.set(medium, free.pop() ?? ++kept);
  }
  return { count: 1 + kept, bankOf: (medium) => banks.get(medium) ?? 0 };
}
