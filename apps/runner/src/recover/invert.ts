import { createInverter, type EstimateOptions } from 'ductwave/inversion';
import { unwrap } from '../io/errors.js';
import { checkOutputs } from '../io/output-file.js';
import { atomicSeries, growingSeries } from '../io/series-file.js';
import { warn } from '../io/terminal.js';
import { answerWriter } from './answers.js';
import { loadJob, type RecoverOptions } from './job.js';
import { startReport } from './report.js';
import { workThrough } from './steps.js';

export async function runInvert(
  scenarioPath: string,
  measurementsPath: string,
  options: RecoverOptions & EstimateOptions,
): Promise<void> {
  const job = loadJob(scenarioPath, measurementsPath, options);
  checkOutputs(options.out, options.report);
  const inverter = unwrap(
    createInverter(job.scenario, { draws: options.draws, example: job.recorded?.[0] }),
    scenarioPath,
  );
  const warnings = [...job.warnings, ...inverter.warnings];
  warn(...warnings);

  const openSeries = job.recorded ? atomicSeries : growingSeries;
  const answers = answerWriter(job, options, options.out ? openSeries(options.out) : undefined);
  const report = options.report ? startReport(options.report, 'inversionReport', job, warnings) : undefined;
  await workThrough(job, options, {
    answer: (step) => {
      const estimate = unwrap(
        inverter.invert(job.withWeather(step)),
        `${job.measurementsName}, time ${step.label}`,
      );
      report?.add({ label: step.label, estimate });
      return answers.write({ label: step.label, estimate });
    },
    finish: async (isComplete) => {
      answers.close(isComplete);
      await report?.write(isComplete);
    },
  });
}
