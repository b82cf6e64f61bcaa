import { signal } from '@preact/signals';
import type { Outcome } from '../compute/host.js';

export interface Notice {
  readonly text: string;
  readonly isError?: boolean;
}

/** What came of the user's last action. */
export const notices = signal<readonly Notice[]>([]);

export function notify(text: string, isError = false): void {
  notices.value = [...notices.value.filter((notice) => notice.text !== text), { text, isError }];
}

/** The result, or nothing once its error has been shown. */
export function valueOrNotice<A>(outcome: Outcome<A> | undefined): A | undefined {
  if (!outcome || 'value' in outcome) return outcome?.value;
  notify(outcome.error, true);
  return undefined;
}
