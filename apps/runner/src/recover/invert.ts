import { createInverter, type EstimateOptions } from 'ductwave/inversion';
import { headerOf } from '../../../common/src/job.js';
import { heardIn } from '../../../common/src/run.js';
import { unwrap } from '../../../common/src/errors.js';
import { checkOutputs } from '../io/output-file.js';
import { atomicSeries, growingSeries } from '../io/series-file.js';
import { warn } from '../io/terminal.js';
import { answerWriter } from './answers.js';
import { jobOf, type RecoverOptions } from './options.js';
import { workThrough } from './steps.js';
import { openViewers } from './viewers.js';

export async function runInvert(
  scenarioPath: string,
  measurementsPath: string,
  options: RecoverOptions & EstimateOptions,
): Promise<void> {
  const job = jobOf(scenarioPath, measurementsPath, options);
  checkOutputs(options.out, options.report);
  const inverter = unwrap(
    createInverter(job.scenario, { draws: options.draws, example: job.recorded?.[0] }),
    scenarioPath,
  );
  const header = headerOf('invert', job, inverter.warnings);
  warn(...header.warnings);
  const viewers = await openViewers(header, options);

  const openSeries = job.recorded ? atomicSeries : growingSeries;
  const answers = answerWriter(job, options, options.out ? openSeries(options.out) : undefined);
  const { wasStopped } = await workThrough(job, options, {
    answer: (step) => {
      const estimate = unwrap(
        inverter.invert(job.withWeather(step)),
        `${job.measurementsName}, time ${step.label}`,
      );
      viewers.add({ label: step.label, estimate, heard: heardIn(step) });
      return answers.write({ label: step.label, estimate });
    },
    finish: async (isComplete) => {
      answers.close(isComplete);
      await viewers.finish(isComplete);
    },
  });
  if (!wasStopped) await viewers.linger();
}
