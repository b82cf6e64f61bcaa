import { sceneUnder, wasFitted, type Estimate } from 'ductwave/inversion';
import { coverage } from 'ductwave/propagation';
import { isDateLabel } from '#internal/formats';
import type { Answer, RunHeader } from './run.js';
import { evenSample } from './thinning.js';

const MAX_STEPS_DRAWN = 1000;
const MAX_READINGS_KEPT = 100;

/** Only the last fitted step is drawn in full. Of the others the page needs far less than they hold. */
function lean({ draws: _, ...estimate }: Estimate): Estimate {
  const readings = evenSample<Estimate['readings'][number]>(MAX_READINGS_KEPT);
  estimate.readings.forEach(readings.add);
  const alongPath = estimate.alongPath?.filter((_air, i, all) => i === 0 || i === all.length - 1);
  return { ...estimate, readings: readings.items(), alongPath };
}

export interface RunReport {
  readonly add: (answer: Answer) => void;
  /** Absent if no step was added. `notes` say how the run fell short. */
  readonly html: (...notes: readonly string[]) => Promise<string | undefined>;
}

/** Gathers answers for the report in bounded memory: a long series is thinned evenly. */
export function startReport({ command, subject, scenario, truth, warnings }: RunHeader): RunReport {
  const sample = evenSample<Answer>(MAX_STEPS_DRAWN);
  let count = 0;
  let last: Estimate | undefined;
  return {
    add: ({ label, estimate }) => {
      sample.add({ label, estimate: lean(estimate) });
      if (wasFitted(estimate)) last = estimate;
      count++;
    },
    html: async (...notes) => {
      const answers = sample.items();
      if (answers.length === 0) return undefined;
      const pages = await import('ductwave/report');
      const { gridOfEstimate } = await import('#internal/report');
      const others = answers.map(({ estimate }) => estimate).filter(({ time }) => time !== last?.time);
      const estimates = last ? [...others, last] : others;
      const grid = last && gridOfEstimate(scenario, last);
      const map = last && grid && coverage(sceneUnder(scenario, last), grid);
      return pages[command === 'track' ? 'trackingReport' : 'inversionReport']({
        subject,
        scenario,
        estimates,
        truth,
        coverage: map?._tag === 'Right' ? map.right : undefined,
        dated: isDateLabel(answers[0].label),
        warnings: [
          ...warnings,
          ...notes,
          ...(count > estimates.length
            ? [`Of ${count} time steps, ${estimates.length} evenly spread are shown.`]
            : []),
          ...(map?._tag === 'Left' ? [`There is no coverage map: ${map.left.message}`] : []),
        ],
      });
    },
  };
}
