import { writeCsv } from '#internal/formats';
import {
  proposeReceivers,
  type ExpectedError,
  type ReceiverProposal,
  type SiteError,
} from 'ductwave/inversion';
import type { OutputOptions } from '../arguments.js';
import { unwrap } from '../io/errors.js';
import { loadScenario } from '../io/input-file.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { fixed, renderTable, rounded } from '../io/table.js';
import { print, printJsonLines, warn } from '../io/terminal.js';
import { evenSample } from '../thinning.js';

interface DesignOptions extends OutputOptions {
  readonly snr?: number;
  readonly amplitudeOnly?: boolean;
  readonly minHeight?: number;
  readonly maxHeight?: number;
}

const MAX_HEIGHTS_SHOWN = 32;

function rowsShown({ heightsM }: ExpectedError): number[] {
  const sample = evenSample<number>(MAX_HEIGHTS_SHOWN);
  for (const index of heightsM.keys()) sample.add(index);
  return sample.items();
}

const heightsTable = ({ current, proposed }: ReceiverProposal): string =>
  renderTable<number>(
    [
      { title: 'height m', cell: (i) => rounded(current.heightsM[i], 4) },
      { title: 'with no readings', cell: (i) => fixed(current.priorSigma[i], 2) },
      { title: 'as it is', cell: (i) => fixed(current.sigma[i], 2) },
      { title: 'as proposed', cell: (i) => fixed(proposed.sigma[i], 2) },
    ],
    rowsShown(current),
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

/** In the form that a scenario file takes. */
function receiversYaml({ receivers }: ExpectedError): string {
  const masts = [...new Set(receivers.map(({ rangeM }) => rangeM))].map((rangeM) => {
    const heightsM = receivers
      .filter((receiver) => receiver.rangeM === rangeM)
      .map(({ heightM }) => rounded(heightM));
    return `  - { rangeM: ${rangeM}, heightsM: [${heightsM.join(', ')}] }\n`;
  });
  return `receivers:\n${masts.join('')}`;
}

function asText(proposal: ReceiverProposal): string {
  const { current, proposed } = proposal;
  return [
    `Expected error of M from one time step at ${current.snrDb} dB: one standard deviation, relative to the top node.\n`,
    heightsTable(proposal),
    ...(sought(current).length > 0 ? [parametersTable(proposal)] : []),
    ...(current.siteErrors.length > 0 ? [surveyTable(current)] : []),
    `RMS over height: ${fixed(current.rmsSigma, 2)} as it is, and ${fixed(proposed.rmsSigma, 2)} with\n`,
    receiversYaml(proposed),
  ].join('\n');
}

const asCsv = ({ current, proposed }: ReceiverProposal): string =>
  writeCsv(
    ['height_m', 'prior_sigma', 'sigma', 'proposed_sigma'],
    current.heightsM.map((heightM, i) => [
      heightM,
      current.priorSigma[i],
      current.sigma[i],
      proposed.sigma[i],
    ]),
  );

export async function runDesign(path: string, options: DesignOptions): Promise<void> {
  const scenario = loadScenario(path);
  checkOutputs(options.out);
  const { snr: snrDb, amplitudeOnly, minHeight: minHeightM, maxHeight: maxHeightM } = options;
  const proposal = unwrap(proposeReceivers(scenario, { snrDb, amplitudeOnly, minHeightM, maxHeightM }), path);
  warn(...proposal.current.warnings, ...proposal.proposed.warnings);
  await (options.json ? printJsonLines([proposal]) : print(asText(proposal)));
  if (options.out) writeAtomically(options.out, asCsv(proposal));
}
