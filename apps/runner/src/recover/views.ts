import { findDucts, mAt, type Duct } from 'ductwave/atmosphere';
import { writeEstimates } from 'ductwave/formats';
import {
  profileError,
  wasFitted,
  type DuctEstimate,
  type Estimate,
  type ParameterEstimate,
} from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import type { Job } from '../../../common/src/job.js';
import type { Answer } from '../../../common/src/run.js';
import type { StepViews } from '../io/results.js';
import { fixed, growingTable, rounded, type Column } from '../io/table.js';

/** The table shows M at these fractions of the top node's height; the other outputs give every node. */
const HEIGHT_FRACTIONS = [0, 0.25, 0.5, 0.75];
const MAX_PARAMETERS_SHOWN = 8;
const ALL_BUT_CERTAIN = 0.99;
const MAX_RIVALS_SHOWN = 2;
/** The parameters of a named duct, at any range. The words for the duct say the same. */
const OF_SHAPE = /^(ductHeightM|baseM|thicknessM|deficit)(\[|$)/;

/** What the table's columns are about: M, any duct found from decibels, or an evaporation duct's height. */
type Subject = 'profile' | 'duct' | 'duct-height';

export const receiverName = ({ rangeM, heightM }: Receiver): string =>
  `${rounded(heightM)} m high at ${rounded(rangeM)} m`;

const plusOrMinus = (sigma: number | undefined): string =>
  sigma === undefined ? '' : ` ± ${rounded(sigma, 2)}`;

export function ductText({
  type,
  baseM,
  topM,
  deficit,
  baseSigmaM,
  topSigmaM,
  deficitSigma,
  probability,
}: DuctEstimate): string {
  const height = (heightM: number, sigmaM?: number): string =>
    `${rounded(heightM, 3)}${sigmaM ? `(±${rounded(sigmaM, 1)})` : ''}`;
  const chance =
    probability === undefined || probability >= ALL_BUT_CERTAIN
      ? ''
      : `, ${fixed(100 * probability, 0)}% likely`;
  return `${type} ${height(baseM, baseSigmaM)}-${height(topM, topSigmaM)} m, ${fixed(deficit, 1)}${plusOrMinus(deficitSigma)} M${chance}`;
}

/** A budget's offset is worth its figures even while it is little surer than was stated. */
export const parameterText = ({ name, value, sigma, determined }: ParameterEstimate): string =>
  determined === false && !name.startsWith('budgetDb')
    ? `${name} undetermined`
    : `${name} ${rounded(value, 4)}${plusOrMinus(sigma)}`;

/** Whether it is one of the scenario's `uncertainty`. Those are told once, at the end, and not on every row. */
export const isOfSite = ({ name }: ParameterEstimate, { scenario }: Job): boolean =>
  name === 'budgetDb' ||
  (Object.hasOwn(scenario.uncertainty ?? {}, name.split('[')[0]) && name !== 'waterLevelM');

const ductHeightOf = ({ parameters }: Estimate): ParameterEstimate | undefined =>
  parameters.find(({ name }) => name === 'ductHeightM');

/** A first step at which nothing was fitted has no misfit to tell by. */
const isInDecibels = (first: Estimate, { recorded }: Job): boolean =>
  wasFitted(first)
    ? first.misfitDb !== undefined
    : Boolean(recorded?.some(({ readings }) => readings.some(({ level }) => level)));

function subjectOf(first: Estimate, job: Job): Subject {
  if (job.scenario.inversion?.family?.type === 'auto') return 'duct';
  if (!isInDecibels(first, job) || !first.parameters.some(({ name }) => OF_SHAPE.test(name)))
    return 'profile';
  return ductHeightOf(first) ? 'duct-height' : 'duct';
}

function familyText({ families = [] }: Estimate): string[] {
  return families
    .slice(0, 1)
    .map(({ type, probability }) => `kind: ${type}, ${fixed(100 * probability, 0)}%`);
}

const strongestIn = (heightsM: readonly number[], m: readonly number[]): Duct | undefined =>
  findDucts({ heightsM, m }).toSorted((a, b) => b.deficit - a.deficit)[0];

function farEndText({ heightsM, alongPath = [] }: Estimate): string[] {
  return alongPath
    .slice(1)
    .slice(-1)
    .map(({ rangeM, m }) => {
      const duct = strongestIn(heightsM, m);
      return `at ${rounded(rangeM / 1000, 4)} km: ${duct ? ductText(duct) : 'no duct'}`;
    });
}

function rivalsText({ heightsM, alternatives = [] }: Estimate, subject: Subject): string[] {
  if (alternatives.length === 0) return [];
  if (subject !== 'duct-height' || alternatives.length > MAX_RIVALS_SHOWN)
    return [`other profiles that fit as well: ${alternatives.length}`];
  const heights = alternatives.map((m) => `${rounded(strongestIn(heightsM, m)?.topM ?? 0, 2)} m`);
  return [`about ${heights.join(' or ')} fits as well`];
}

function remarks(estimate: Estimate, job: Job, subject: Subject): string {
  const { ducts, parameters: all, alongPath, setAside } = estimate;
  // That a parameter is undetermined is more than the words for the duct say.
  const isSaid = ({ name, determined }: ParameterEstimate): boolean =>
    OF_SHAPE.test(name) && determined !== false && (subject !== 'profile' || alongPath !== undefined);
  const parameters = all.filter((parameter) => !isOfSite(parameter, job) && !isSaid(parameter));
  const ductTexts = ducts.length > 0 ? ducts.map(ductText) : ['no duct'];
  const unshown = parameters.length - MAX_PARAMETERS_SHOWN;
  return [
    ...familyText(estimate),
    ...(subject === 'duct-height' ? [] : ductTexts),
    ...farEndText(estimate),
    ...parameters.slice(0, MAX_PARAMETERS_SHOWN).map(parameterText),
    ...(unshown > 0 ? [`${unshown} more in --json`] : []),
    ...rivalsText(estimate, subject),
    ...setAside.map((index) => `set aside: ${receiverName(job.scenario.receivers[index])}`),
  ].join('; ');
}

export function errorOf(estimate: Estimate, { truth, scenario }: Job): number | undefined {
  const trueProfile = truth?.get(estimate.time);
  return trueProfile && profileError(trueProfile, estimate, scenario.profile);
}

function columnsFor(first: Answer, job: Job): Column<Answer>[] {
  const numbers = (
    title: string,
    digits: number,
    of: (estimate: Estimate) => number | undefined,
  ): Column<Answer> => ({
    title,
    cell: ({ estimate }) => fixed(of(estimate), digits),
  });
  const times = (factor: number, value: number | undefined): number | undefined => value && factor * value;
  const topM = Math.max(...first.estimate.heightsM);
  const subject = subjectOf(first.estimate, job);
  const ofSubject: Record<Subject, Column<Answer>[]> = {
    profile: [
      ...HEIGHT_FRACTIONS.map((fraction) =>
        numbers(`M(${rounded(fraction * topM, 3)} m)`, 1, (estimate) => mAt(estimate, fraction * topM)),
      ),
      ...(first.estimate.sigma ? [numbers('max sigma', 2, ({ sigma }) => sigma && Math.max(...sigma))] : []),
    ],
    duct: [],
    'duct-height': [
      numbers('duct height m', 1, (estimate) => ductHeightOf(estimate)?.value),
      numbers('sigma m', 2, (estimate) => ductHeightOf(estimate)?.sigma),
    ],
  };
  return [
    { title: 'time', cell: ({ label }) => String(label), width: String(first.label).length },
    { title: 'status', cell: ({ estimate }) => estimate.status, align: 'left', width: 'ambiguous'.length },
    isInDecibels(first.estimate, job)
      ? numbers('misfit dB', 2, ({ misfitDb }) => misfitDb)
      : numbers('misfit %', 1, ({ misfit }) => times(100, misfit)),
    ...ofSubject[subject],
    ...(job.truth ? [numbers('error ×10³', 2, (estimate) => times(1000, errorOf(estimate, job)))] : []),
    {
      title: subject === 'duct-height' ? 'remarks' : 'ducts (layer, deficit) and remarks',
      cell: ({ estimate }) => remarks(estimate, job, subject),
      align: 'left',
    },
  ];
}

function asJson({ label, estimate }: Answer, job: Job): object {
  const { readings, ...shown } = estimate;
  const setAside = estimate.setAside.map((index) => job.scenario.receivers[index]);
  return { ...shown, time: label, setAside, error: errorOf(estimate, job) };
}

export function answerViews(job: Job): StepViews<Answer> {
  let table: ((rows: readonly Answer[]) => string) | undefined;
  return {
    table: (answer) => (table ??= growingTable(columnsFor(answer, job)))([answer]),
    json: (answer) => [asJson(answer, job)],
    csv: (answer, options) => writeEstimates([answer], options),
  };
}
