import type { DuctEstimate, Status } from 'ductwave/inversion';
import type { Job } from '../../../common/src/job.js';
import type { Answer } from '../../../common/src/run.js';
import { rounded } from '../io/table.js';
import { ductText, errorOf } from './views.js';

export interface Summary {
  readonly add: (answer: Answer) => void;
  readonly lines: () => string[];
}

/** A run in a few lines. Only steps that are `ok` speak for its ducts, but every step counts in its error. */
export function startSummary(job: Job): Summary {
  const counts = new Map<Status, number>();
  const errors = { count: 0, sum: 0 };
  let ducted = 0;
  let strongest: { readonly duct: DuctEstimate; readonly label: Answer['label'] } | undefined;
  return {
    add: ({ label, estimate }) => {
      counts.set(estimate.status, (counts.get(estimate.status) ?? 0) + 1);
      const error = errorOf(estimate, job);
      if (error !== undefined) Object.assign(errors, { count: errors.count + 1, sum: errors.sum + error });
      if (estimate.status !== 'ok' || estimate.ducts.length === 0) return;
      ducted++;
      for (const duct of estimate.ducts)
        if (duct.deficit > (strongest?.duct.deficit ?? -1)) strongest = { duct, label };
    },
    lines: () => {
      if (counts.size === 0) return [];
      const okCount = counts.get('ok') ?? 0;
      const ducts = strongest
        ? `${ducted} of the ${okCount} that are ok have a duct. The strongest, at time ${strongest.label}: ${ductText(strongest.duct)}.`
        : `None of the ${okCount} that are ok has a duct.`;
      return [
        `Time steps: ${[...counts].map(([status, count]) => `${count} ${status}`).join(', ')}.`,
        ...(okCount > 1 ? [ducts] : []),
        ...(errors.count > 1
          ? [
              `Against the true profiles, the mean relative error is ${rounded(errors.sum / errors.count, 3)}.`,
            ]
          : []),
      ];
    },
  };
}
