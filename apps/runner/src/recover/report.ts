import { sceneUnder, wasFitted, type Estimate } from 'ductwave/inversion';
import { coverage } from 'ductwave/propagation';
import { isDateLabel } from '#internal/formats';
import { writeAtomically } from '../io/output-file.js';
import type { Answer, Job } from './job.js';
import { evenSample } from '../thinning.js';

const MAX_STEPS_DRAWN = 1000;
const MAX_READINGS_KEPT = 100;

/** Only the last fitted step is drawn in full. Of the others the page needs far less than they hold. */
function lean({ draws: _, ...estimate }: Estimate): Estimate {
  const readings = evenSample<Estimate['readings'][number]>(MAX_READINGS_KEPT);
  estimate.readings.forEach(readings.add);
  const alongPath = estimate.alongPath?.filter((_air, i, all) => i === 0 || i === all.length - 1);
  return { ...estimate, readings: readings.items(), alongPath };
}

export interface Report {
  readonly add: (answer: Answer) => void;
  readonly write: (isComplete: boolean) => Promise<void>;
}

/** Gathers answers for the page in bounded memory: a long series is thinned evenly. */
export function startReport(
  path: string,
  page: 'trackingReport' | 'inversionReport',
  job: Job,
  warnings: readonly string[],
): Report {
  const sample = evenSample<Answer>(MAX_STEPS_DRAWN);
  let count = 0;
  let last: Estimate | undefined;
  return {
    add: ({ label, estimate }) => {
      sample.add({ label, estimate: lean(estimate) });
      if (wasFitted(estimate)) last = estimate;
      count++;
    },
    write: async (isComplete) => {
      const answers = sample.items();
      if (answers.length === 0) return;
      const pages = await import('ductwave/report');
      const { gridOfEstimate } = await import('#internal/report');
      const others = answers.map(({ estimate }) => estimate).filter(({ time }) => time !== last?.time);
      const estimates = last ? [...others, last] : others;
      const { scenario, truth } = job;
      const grid = last && gridOfEstimate(scenario, last);
      const map = last && grid && coverage(sceneUnder(scenario, last), grid);
      const html = pages[page]({
        subject: `${job.scenarioPath} and ${job.measurementsName}`,
        scenario,
        estimates,
        truth: truth && [...truth].map(([time, profile]) => ({ time, profile })),
        coverage: map?._tag === 'Right' ? map.right : undefined,
        dated: isDateLabel(answers[0].label),
        warnings: [
          ...warnings,
          ...(isComplete ? [] : ['The run stopped on an error. These are the steps before it.']),
          ...(count > estimates.length
            ? [`Of ${count} time steps, ${estimates.length} evenly spread are shown.`]
            : []),
          ...(map?._tag === 'Left' ? [`There is no coverage map: ${map.left.message}`] : []),
        ],
      });
      writeAtomically(path, html);
    },
  };
}
