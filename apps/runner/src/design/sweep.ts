// The design of a ship's run, of clutter or of a link with many channels, as text and as CSV.
import { writeCsv } from '#internal/formats';
import type { SweepDesign } from 'ductwave/inversion';
import { fixed, renderTable, rounded } from '../io/table.js';
import { basisText, percent, rowsShown } from './parts.js';

const heightsTable = ({ heightsM, priorSigma, sigma }: SweepDesign): string =>
  renderTable<number>(
    [
      { title: 'height m', cell: (i) => rounded(heightsM[i], 4) },
      { title: 'with no readings', cell: (i) => fixed(priorSigma[i], 2) },
      { title: 'median', cell: (i) => fixed(sigma[i].median, 2) },
      { title: 'worst', cell: (i) => fixed(sigma[i].worst, 2) },
    ],
    rowsShown(heightsM),
  );

const parametersTable = ({ parameters }: SweepDesign): string =>
  renderTable(
    [
      { title: 'unknown', cell: ({ name }) => name, align: 'left' },
      { title: 'median', cell: ({ median }) => rounded(median, 2) },
      { title: 'worst', cell: ({ worst }) => rounded(worst, 2) },
    ],
    parameters,
  );

const receiverHeightsTable = ({ receiverHeights }: SweepDesign): string =>
  renderTable(
    [
      { title: 'receiver at m', cell: ({ heightM }) => rounded(heightM) },
      { title: 'median RMS', cell: ({ rmsSigma }) => fixed(rmsSigma.median, 2) },
      { title: 'worst RMS', cell: ({ rmsSigma }) => fixed(rmsSigma.worst, 2) },
      { title: 'barely seen', cell: ({ unseenShare }) => percent(unseenShare) },
    ],
    receiverHeights,
  );

export function sweepText(design: SweepDesign): string {
  const { trialDucts, clutterToNoiseDb, parameters, rmsSigma, unseenShare, receiverHeights } = design;
  const ofRadar =
    clutterToNoiseDb === undefined
      ? ''
      : `The nearest clutter is taken to stand ${clutterToNoiseDb} dB above the noise; --clutter-to-noise changes that.\n`;
  return [
    basisText(design) + ofRadar,
    `Expected error of M over ${trialDucts} trial ducts: one standard deviation, relative to the top node.\n`,
    heightsTable(design),
    ...(parameters.length > 0 ? [parametersTable(design)] : []),
    `RMS over height: ${fixed(rmsSigma.median, 2)} in the median, and ${fixed(rmsSigma.worst, 2)} at worst. ` +
      `The readings barely see ${percent(unseenShare)} of the trial ducts.\n`,
    ...(receiverHeights.length > 0
      ? [`The same run at other heights, the best first:\n\n${receiverHeightsTable(design)}`]
      : []),
    'These errors assume that the family describes the air, and that the search finds the right mode.\n',
  ].join('\n');
}

export const sweepCsv = ({ heightsM, priorSigma, sigma }: SweepDesign): string =>
  writeCsv(
    ['height_m', 'prior_sigma', 'median_sigma', 'worst_sigma'],
    heightsM.map((heightM, i) => [heightM, priorSigma[i], sigma[i].median, sigma[i].worst]),
  );
