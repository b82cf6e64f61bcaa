import type { DuctEstimate, Estimate } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import { strongestDuct } from '../figures/profile.js';
import { receiverText } from '../figures/receivers.js';
import type { Markup } from '../markup.js';
import { paragraph, section, table } from '../page/blocks.js';
import { spread } from '../sampling.js';
import { atTime, counted, fixed, significant, timeText } from '../wording.js';

const MAX_STEP_ROWS = 100;

const withSigma = (value?: number, sigma?: number): string =>
  fixed(value, 1) + (sigma === undefined ? '' : ` ± ${fixed(sigma, 1)}`);

export function parameterSections({ parameters, time }: Estimate, dated?: boolean): Markup[] {
  const rows = parameters.map(({ name, value, sigma, determined }) => [
    name,
    significant(value, 4),
    significant(sigma, 2),
    determined === false ? 'not determined by the data' : '',
  ]);
  const columns = ['Parameter', 'Value', 'Standard deviation', 'Note'];
  return rows.length === 0 ? [] : [section(`Parameters at ${atTime(time, dated)}`, table({ columns, rows }))];
}

export function familySections({ families = [], time }: Estimate, dated?: boolean): Markup[] {
  const rows = families.map(({ type, probability }) => [type, fixed(100 * probability, 1)]);
  const columns = ['Kind', 'Probability (%)'];
  return rows.length === 0
    ? []
    : [section(`The kind of duct at ${atTime(time, dated)}`, table({ columns, rows }))];
}

const DUCT_COLUMNS = ['Base (m)', 'Top (m)', 'Deficit (M units)', 'Chance (%)'];

const ductCells = (duct?: DuctEstimate): string[] => [
  duct?.type ?? 'none',
  withSigma(duct?.baseM, duct?.baseSigmaM),
  withSigma(duct?.topM, duct?.topSigmaM),
  withSigma(duct?.deficit, duct?.deficitSigma),
  fixed(100 * (duct?.probability ?? NaN), 0),
];

export const ductSection = ({ ducts, time }: Estimate, dated?: boolean): Markup =>
  section(
    `Ducts at ${atTime(time, dated)}`,
    ducts.length === 0
      ? paragraph('None was found.')
      : table({ columns: ['Kind', ...DUCT_COLUMNS], rows: ducts.map(ductCells) }),
  );

/** A long run is listed by an even selection of its flagged steps and of the others. */
export function stepSections(
  estimates: readonly Estimate[],
  receivers: readonly Receiver[],
  dated?: boolean,
): Markup[] {
  if (estimates.length === 0) return [];
  const flagged = spread(
    estimates.filter(({ status }) => status !== 'ok'),
    MAX_STEP_ROWS,
  );
  const others = spread(
    estimates.filter(({ status }) => status === 'ok'),
    MAX_STEP_ROWS,
  );
  const isInDb = estimates.some(({ misfitDb }) => misfitDb !== undefined);
  const rows = [...flagged, ...others]
    .sort((a, b) => a.time - b.time)
    .map((estimate) => [
      timeText(estimate.time, dated),
      estimate.status,
      isInDb ? fixed(estimate.misfitDb, 2) : fixed(100 * (estimate.misfit ?? NaN), 1),
      ...ductCells(strongestDuct(estimate)),
      estimate.setAside.map((index) => receiverText(receivers[index])).join('; '),
    ]);
  const columns = [
    dated ? 'Time (UTC)' : 'Time',
    'Status',
    isInDb ? 'Misfit (dB)' : 'Misfit (%)',
    'Strongest duct',
    ...DUCT_COLUMNS,
    'Set aside',
  ];
  const selection = `${rows.length} of ${counted(estimates.length, 'step')}, ${flagged.length} of them flagged.`;
  return [
    section(
      'Time steps',
      ...(rows.length < estimates.length ? [paragraph(selection)] : []),
      table({ columns, rows }),
    ),
  ];
}
