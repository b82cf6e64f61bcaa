import { counted } from '../text/refusal.js';

const WARNINGS_SHOWN = 5;

/** A long series may raise one doubt a thousand times. */
export const firstFew = (warnings: readonly string[]): string[] =>
  warnings.length > WARNINGS_SHOWN
    ? [
        ...warnings.slice(0, WARNINGS_SHOWN),
        `left unsaid: ${counted(warnings.length - WARNINGS_SHOWN, 'more such warning')}.`,
      ]
    : [...warnings];
