// Holds one run's answers, and draws any step of it, or all of it.
import { writeEstimates } from 'ductwave/formats';
import { wasFitted, type Estimate, type Status } from 'ductwave/inversion';
import { isDateLabel } from '#internal/formats';
import * as report from '#internal/report';
import type { Answer, RunHeader } from '../../../common/src/run.js';
import { startReport } from '../../../common/src/run-report.js';
import { picturesOf, type Picture, type Widths } from './picture.js';
import { receiverStates } from './receivers.js';

const MOST_STEPS_DRAWN = 600;

export interface StepPictures {
  /** Counting from the run's first step, 0. */
  readonly number: number;
  readonly label: string;
  /** Its place on a time axis. */
  readonly position: number;
  readonly status: Status;
  readonly facts: readonly report.Fact[];
  readonly warnings: readonly string[];
  readonly note: string;
  readonly pictures: readonly Picture[];
  readonly sections: readonly report.Markup[];
}

/** Each picture has time along its x axis. */
export interface RunPictures {
  /** A fixed link's fit, which a single step has too few readings to show. */
  readonly fit: readonly Picture[];
  readonly overTime: readonly Picture[];
  readonly facts: readonly report.Fact[];
}

/** The numbers of the steps that are held: from `first` to before `end`. */
export interface Held {
  readonly first: number;
  readonly end: number;
}

export interface Viewer {
  /** `first` is the number of the first of them. The oldest steps past `most` are dropped, and all before a gap. */
  readonly add: (first: number, answers: readonly Answer[], most?: number) => Held;
  readonly step: (number: number, widths: Widths) => StepPictures;
  readonly whole: (widths: Widths) => RunPictures;
  readonly numberAt: (position: number) => number;
  readonly csv: () => string;
  readonly html: (notes: readonly string[]) => Promise<string | undefined>;
}

const inThirds = (widths: Widths): Widths => ({ ...widths, half: widths.side });

const misfitFacts = ({ misfit, misfitDb }: Estimate): report.Fact[] => {
  if (misfitDb !== undefined) return [['Misfit', `${report.fixed(misfitDb, 2)} dB`]];
  return misfit === undefined ? [] : [['Misfit', `${report.fixed(100 * misfit, 1)}%`]];
};

export function createViewer(header: RunHeader): Viewer {
  const { scenario } = header;
  const { truthAt, errorOf } = report.truthsOf(header);
  let [first, answers] = [0, [] as Answer[]];
  const isDated = (): boolean => isDateLabel(answers[0].label);
  const drawn = (): Estimate[] => report.spread(answers, MOST_STEPS_DRAWN).map(({ estimate }) => estimate);

  const stepFigures = (estimate: Estimate): report.Figure[] => {
    const [dated, fitted] = [isDated(), drawn().filter(wasFitted)];
    const others = {
      truth: truthAt(estimate),
      firstGuess: header.command === 'track' ? scenario.profile : undefined,
    };
    return [
      report.spanningM(
        report.foundFigure(estimate, dated, others),
        report.extent([estimate, ...fitted].flatMap(({ m }) => m)),
      ),
      ...report.fitFigures(fitted, estimate, { ...header, dated }).ofStep,
      ...report.alongPathFigures(report.atTime(estimate.time, dated), estimate),
    ];
  };
  return {
    add: (number, more, most = Infinity) => {
      const all = number === first + answers.length ? answers.concat(more) : [...more];
      answers = all.slice(Math.max(0, all.length - most));
      first = number + more.length - answers.length;
      return { first, end: first + answers.length };
    },
    step: (wanted, widths) => {
      const index = Math.max(0, Math.min(answers.length - 1, wanted - first));
      const [{ label, estimate }, dated] = [answers[index], isDated()];
      const receivers = scenario.receiversMove
        ? undefined
        : receiverStates(scenario.receivers, answers.slice(0, index + 1));
      const isFitted = wasFitted(estimate);
      const found = [report.ductSection, report.familySections, report.parameterSections];
      return {
        number: first + index,
        label: String(label),
        position: report.timePosition(estimate.time, dated),
        status: estimate.status,
        facts: [...misfitFacts(estimate), ...(receivers ? [receivers.fact] : [])],
        warnings: estimate.warnings,
        note: isFitted ? report.levelNote(estimate) : 'No profile was fitted at this step.',
        pictures: isFitted ? picturesOf(stepFigures(estimate), inThirds(widths)) : [],
        sections: (isFitted ? found.flatMap((sectionsOf) => sectionsOf(estimate, dated)) : []).toSpliced(
          1,
          0,
          ...(receivers ? [receivers.section] : []),
        ),
      };
    },
    whole: (widths) => {
      const [estimates, dated] = [drawn(), isDated()];
      const fitted = estimates.filter(wasFitted);
      const flagged = answers.filter(({ estimate }) => estimate.status !== 'ok').length;
      const steps = fitted.map((estimate) => ({ time: estimate.time, profile: estimate }));
      const fit = fitted
        .slice(-1)
        .flatMap((last) => report.fitFigures(fitted, last, { ...header, dated }).overTime);
      const figures =
        fitted.length < 2
          ? []
          : [
              report.historyMap('Refractivity found, over time', steps, report.topOf(fitted[0]), dated),
              ...report.figuresOverTime(estimates, errorOf, dated),
            ];
      return {
        fit: picturesOf(fit, inThirds(widths)),
        overTime: picturesOf(figures, widths),
        facts: [['Steps flagged', `${flagged} of ${answers.length}`]],
      };
    },
    numberAt: (position) =>
      first +
      report.nearestIndex(
        answers.map(({ estimate }) => report.timePosition(estimate.time, isDated())),
        position,
      ),
    csv: () => writeEstimates(answers),
    html: (notes) => {
      const gathered = startReport(header);
      answers.forEach(gathered.add);
      return gathered.html(...notes);
    },
  };
}
