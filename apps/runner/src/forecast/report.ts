import type { ForecastCoverage, Scenario } from 'ductwave/inversion';
import { isDateLabel } from '#internal/formats';
import { writeAtomically } from '../io/output-file.js';
import { warningsSoFar } from '../io/terminal.js';
import { evenSample } from '../../../common/src/thinning.js';
import { timeOf } from './results.js';
import type { LabelledStep } from './views.js';

const KEPT = { mostSteps: 1000, fewestSteps: 4, samples: 200_000 };

export interface Report {
  readonly add: (step: LabelledStep) => void;
  readonly write: (coverage?: ForecastCoverage) => Promise<void>;
}

function stepsKept({ forecasts }: LabelledStep): number {
  const samples = forecasts.length * forecasts[0].samples.length;
  return Math.min(KEPT.mostSteps, Math.max(KEPT.fewestSteps, Math.floor(KEPT.samples / samples)));
}

/** Gathers steps for the page in bounded memory: a long series is thinned evenly. */
export function startReport(path: string, subject: string, scenario: Scenario): Report {
  let sample: ReturnType<typeof evenSample<LabelledStep & { readonly number: number }>> | undefined;
  let count = 0;
  return {
    add: (step) => (sample ??= evenSample(stepsKept(step))).add({ ...step, number: ++count }),
    write: async (coverage) => {
      const steps = sample?.items() ?? [];
      const times = steps.map(({ label }) => timeOf(label));
      // The map is of the last step given, and the page takes the latest for it.
      const isTimed = times.every((time, i) => time > (times[i - 1] ?? -Infinity));
      const html = (await import('ductwave/report')).forecastReport({
        subject,
        scenario,
        steps: steps.map((step, i) => ({ ...step, time: isTimed ? times[i] : step.number })),
        coverage,
        dated: isTimed && isDateLabel(steps[0]?.label),
        warnings: [
          ...warningsSoFar(),
          ...(isTimed
            ? []
            : [
                `The times are not ascending numbers or ISO dates, so the steps are numbered from 1. The last is ${steps.at(-1)?.label}.`,
              ]),
          ...(count > steps.length
            ? [`Of ${count} time steps, ${steps.length} evenly spread are shown.`]
            : []),
        ],
      });
      writeAtomically(path, html);
    },
  };
}
