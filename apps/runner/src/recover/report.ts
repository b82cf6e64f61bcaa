import { coverage } from 'ductwave/propagation';
import { writeAtomically } from '../io/output-file.js';
import type { Answer, Job } from './job.js';
import { evenSample } from '../thinning.js';
import { wholeProfile } from '../whole-profile.js';

const MAX_STEPS_DRAWN = 1000;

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
  return {
    add: (answer) => {
      sample.add(answer);
      count++;
    },
    write: async (isComplete) => {
      const answers = sample.items();
      if (answers.length === 0) return;
      const pages = await import('ductwave/report');
      const estimates = answers.map(({ estimate }) => estimate);
      const { scenario, truth } = job;
      const profile = wholeProfile(estimates[estimates.length - 1], scenario.profile);
      const map = coverage({ ...scenario, profile }, pages.coverageGrid(scenario));
      const html = pages[page]({
        subject: `${job.scenarioPath} and ${job.measurementsName}`,
        scenario,
        estimates,
        truth: truth && [...truth].map(([time, profile]) => ({ time, profile })),
        coverage: map._tag === 'Right' ? map.right : undefined,
        dated: typeof answers[0].label === 'string',
        warnings: [
          ...warnings,
          ...(isComplete ? [] : ['The run stopped on an error. These are the steps before it.']),
          ...(count > answers.length
            ? [`Of ${count} time steps, ${answers.length} evenly spread are shown.`]
            : []),
          ...(map._tag === 'Left' ? [`There is no coverage map: ${map.left.message}`] : []),
        ],
      });
      writeAtomically(path, html);
    },
  };
}
