import { mAt } from 'ductwave/atmosphere';
import type { Job } from '../../../common/src/job.js';
import type { Answer } from '../../../common/src/run.js';
import { stepWriter } from '../io/results.js';
import type { SeriesFile } from '../io/series-file.js';
import { fixed, rounded } from '../io/table.js';
import { tell, warn } from '../io/terminal.js';
import type { RecoverOptions } from './options.js';
import { startSummary } from './summary.js';
import { answerViews, isOfSite, parameterText, receiverName } from './views.js';

export interface AnswerWriter {
  readonly write: (answer: Answer) => Promise<void>;
  readonly close: (isComplete: boolean) => void;
}

function tellOfTopNode({ estimate }: Answer, { scenario }: Job): void {
  if (scenario.inversion?.family?.type === 'fixed' || estimate.absolute) return;
  const topM = Math.max(...estimate.heightsM);
  const held = `${fixed(mAt(scenario.profile, topM), 1)} at ${rounded(topM)} m`;
  tell(
    `M is relative to the top node, held at the scenario's ${held}: radio cannot sense a constant added to M.`,
  );
}

function tellOfSite({ label, estimate }: Answer, job: Job): void {
  const site = estimate.parameters.filter((parameter) => isOfSite(parameter, job));
  if (site.length === 0) return;
  const shown = site.filter(({ name }) => !name.startsWith('receiver'));
  const rest = shown.length < site.length ? ["each receiver's errors are in --json and --report"] : [];
  tell(`The site at time ${label}: ${[...shown.map(parameterText), ...rest].join('; ')}.`);
}

/** Writes the answers, and tells on standard error what a reader must know beside them. */
export function answerWriter(job: Job, options: RecoverOptions, file: SeriesFile | undefined): AnswerWriter {
  const write = stepWriter(answerViews(job), options, file);
  const summary = startSummary(job);
  let last: Answer | undefined;
  return {
    write: (answer) => {
      if (!last) tellOfTopNode(answer, job);
      last = answer;
      summary.add(answer);
      const { warnings, setAside } = answer.estimate;
      const names = setAside.map((index) => receiverName(job.scenario.receivers[index]));
      warn(
        ...warnings,
        ...names.map((name) => `The receiver ${name} is set aside as dead or wild in some steps.`),
      );
      return write(answer);
    },
    close: (isComplete) => {
      file?.close(isComplete);
      if (last) tellOfSite(last, job);
      summary.lines().forEach(tell);
    },
  };
}
