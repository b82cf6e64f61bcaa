// The design of a mast that hears the field, as text and as CSV.
import { writeCsv } from '#internal/formats';
import type { ExpectedError, ReceiverProposal, SiteError } from 'ductwave/inversion';
import { fixed, renderTable, rounded } from '../io/table.js';
import { receiversYaml, rowsShown } from './parts.js';

const heightsTable = ({ current, proposed }: ReceiverProposal): string =>
  renderTable<number>(
    [
      { title: 'height m', cell: (i) => rounded(current.heightsM[i], 4) },
      { title: 'with no readings', cell: (i) => fixed(current.priorSigma[i], 2) },
      { title: 'as it is', cell: (i) => fixed(current.sigma[i], 2) },
      { title: 'as proposed', cell: (i) => fixed(proposed.sigma[i], 2) },
    ],
    rowsShown(current.heightsM),
  );

/** The places of the parameters, but for the errors of the site, which have a table of their own. */
const sought = ({ parameters, siteErrors }: ExpectedError): number[] =>
  [...parameters.keys()].filter(
    (i) => !siteErrors.some(({ name }) => parameters[i].name.split('[')[0] === name),
  );

function parametersTable({ current, proposed }: ReceiverProposal): string {
  const error = ({ parameters }: ExpectedError, i: number): string => {
    const { sigma, determined } = parameters[i];
    return sigma === undefined || determined === false ? 'undetermined' : rounded(sigma, 2);
  };
  return renderTable<number>(
    [
      { title: 'unknown', cell: (i) => current.parameters[i].name, align: 'left' },
      { title: 'as it is', cell: (i) => error(current, i) },
      { title: 'as proposed', cell: (i) => error(proposed, i) },
    ],
    sought(current),
  );
}

function surveyTable({ siteErrors, perfectSiteRmsSigma }: ExpectedError): string {
  const table = renderTable<SiteError>(
    [
      { title: 'uncertainty', cell: ({ name }) => name, align: 'left' },
      { title: 'stated', cell: ({ stated }) => rounded(stated) },
      { title: 'RMS error with it alone', cell: ({ rmsSigma }) => fixed(rmsSigma, 2) },
      { title: 'with all but it', cell: ({ rmsSigmaWithout }) => fixed(rmsSigmaWithout, 2) },
      {
        title: 'alone adds a tenth at',
        cell: ({ stated, tolerable }) =>
          tolerable === undefined ? `over ${rounded(10 * stated)}` : rounded(tolerable),
      },
    ],
    siteErrors,
  );
  return `A perfect site would leave an RMS error of ${fixed(perfectSiteRmsSigma, 2)}. What each error of the site costs:\n\n${table}`;
}

export function mastText(proposal: ReceiverProposal): string {
  const { current, proposed } = proposal;
  return [
    `Expected error of M from one time step at ${current.snrDb} dB: one standard deviation, relative to the top node.\n`,
    heightsTable(proposal),
    ...(sought(current).length > 0 ? [parametersTable(proposal)] : []),
    ...(current.siteErrors.length > 0 ? [surveyTable(current)] : []),
    `RMS over height: ${fixed(current.rmsSigma, 2)} as it is, and ${fixed(proposed.rmsSigma, 2)} with\n`,
    receiversYaml(proposed.receivers),
  ].join('\n');
}

export const mastCsv = ({ current, proposed }: ReceiverProposal): string =>
  writeCsv(
    ['height_m', 'prior_sigma', 'sigma', 'proposed_sigma'],
    current.heightsM.map((heightM, i) => [
      heightM,
      current.priorSigma[i],
      current.sigma[i],
      proposed.sigma[i],
    ]),
  );
