import { mAt } from 'ductwave/atmosphere';
import { writeEstimates } from 'ductwave/formats';
import { profileError, type DuctEstimate, type Estimate, type ParameterEstimate } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import type { StepViews } from '../io/results.js';
import { fixed, growingTable, rounded, type Column } from '../io/table.js';
import type { Answer, Job } from './job.js';

/** The table shows M at these fractions of the top node's height; the other outputs give every node. */
const HEIGHT_FRACTIONS = [0, 0.25, 0.5, 0.75];
const MAX_PARAMETERS_SHOWN = 8;
const ALL_BUT_CERTAIN = 0.99;

export const receiverName = ({ rangeM, heightM }: Receiver): string =>
  `${rounded(heightM)} m high at ${rounded(rangeM)} m`;

const plusOrMinus = (sigma: number | undefined): string =>
  sigma === undefined ? '' : ` ± ${rounded(sigma, 2)}`;

function ductText({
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

export const parameterText = ({ name, value, sigma, determined }: ParameterEstimate): string =>
  determined === false ? `${name} undetermined` : `${name} ${rounded(value, 4)}${plusOrMinus(sigma)}`;

/** Whether it is one of the scenario's `uncertainty`. Those are told once, at the end, and not on every row. */
export const isOfSite = ({ name }: ParameterEstimate, { scenario }: Job): boolean =>
  Object.hasOwn(scenario.uncertainty ?? {}, name.split('[')[0]) && name !== 'waterLevelM';

function remarks({ ducts, parameters: all, alternatives, setAside }: Estimate, job: Job): string {
  const parameters = all.filter((parameter) => !isOfSite(parameter, job));
  const unshown = parameters.length - MAX_PARAMETERS_SHOWN;
  return [
    ...(ducts.length > 0 ? ducts.map(ductText) : ['no duct']),
    ...parameters.slice(0, MAX_PARAMETERS_SHOWN).map(parameterText),
    ...(unshown > 0 ? [`${unshown} more in --json`] : []),
    ...(alternatives?.length ? [`other profiles that fit as well: ${alternatives.length}`] : []),
    ...setAside.map((index) => `set aside: ${receiverName(job.scenario.receivers[index])}`),
  ].join('; ');
}

function errorOf(estimate: Estimate, { truth, scenario }: Job): number | undefined {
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
  return [
    { title: 'time', cell: ({ label }) => String(label), width: String(first.label).length },
    { title: 'status', cell: ({ estimate }) => estimate.status, align: 'left', width: 'ambiguous'.length },
    numbers('misfit %', 1, ({ misfit }) => times(100, misfit)),
    ...HEIGHT_FRACTIONS.map((fraction) =>
      numbers(`M(${rounded(fraction * topM, 3)} m)`, 1, (estimate) => mAt(estimate, fraction * topM)),
    ),
    ...(first.estimate.sigma ? [numbers('max sigma', 2, ({ sigma }) => sigma && Math.max(...sigma))] : []),
    ...(job.truth ? [numbers('error ×10³', 2, (estimate) => times(1000, errorOf(estimate, job)))] : []),
    {
      title: 'ducts (layer, deficit) and remarks',
      cell: ({ estimate }) => remarks(estimate, job),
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
