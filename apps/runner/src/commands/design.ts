import { designLevels, proposeReceivers, readingsToDesignFor, type Scenario } from 'ductwave/inversion';
import type { OutputOptions, ReadingKind, ReceiverOptions } from '../arguments.js';
import { linkCsv, linkText } from '../design/link.js';
import { mastCsv, mastText } from '../design/mast.js';
import { sweepCsv, sweepText } from '../design/sweep.js';
import { badInput, unwrap } from '../../../common/src/errors.js';
import { loadScenario } from '../../../common/src/host.js';
import { terminalHost } from '../io/input-file.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { atClutterPatches, loadPlacedScenario } from '../io/placed-scenario.js';
import { print, printJsonLines, warn } from '../io/terminal.js';

interface DesignOptions extends OutputOptions, ReceiverOptions {
  readonly snr?: number;
  readonly amplitudeOnly?: boolean;
  readonly noiseDb?: number;
  readonly clutterToNoise?: number;
  readonly frequencies?: readonly number[];
  readonly minHeight?: number;
  readonly maxHeight?: number;
}

interface Shown {
  readonly json: object;
  readonly text: string;
  readonly csv: string;
  readonly warnings: readonly string[];
}

/** The options that serve only some kinds of reading. */
const SERVES: readonly (readonly [keyof DesignOptions, string, readonly ReadingKind[]])[] = [
  ['snr', '--snr', ['field']],
  ['amplitudeOnly', '--amplitude-only', ['field']],
  ['noiseDb', '--noise-db', ['power', 'loss', 'clutter']],
  ['frequencies', '--frequencies', ['power', 'loss']],
  ['clutterToNoise', '--clutter-to-noise', ['clutter']],
  ['minHeight', '--min-height', ['field', 'power', 'loss']],
  ['maxHeight', '--max-height', ['field', 'power', 'loss']],
];

function readingsOf(path: string, scenario: Scenario, options: DesignOptions): ReadingKind {
  const speaksOfField = options.snr !== undefined || options.amplitudeOnly;
  const readings = options.readings ?? (speaksOfField ? 'field' : readingsToDesignFor(scenario));
  for (const [key, flag, kinds] of SERVES)
    if (options[key] !== undefined && !kinds.includes(readings))
      throw badInput(
        `${path} is designed for ${readings} readings, which ${flag} does not serve. ` +
          `Leave it out, or give --readings ${kinds.join(' or ')}.`,
      );
  return readings;
}

function ofMast(path: string, scenario: Scenario, options: DesignOptions): Shown {
  const { snr: snrDb, amplitudeOnly, minHeight: minHeightM, maxHeight: maxHeightM } = options;
  const proposal = unwrap(proposeReceivers(scenario, { snrDb, amplitudeOnly, minHeightM, maxHeightM }), path);
  const warnings = [...proposal.current.warnings, ...proposal.proposed.warnings];
  return { json: proposal, text: mastText(proposal), csv: mastCsv(proposal), warnings };
}

function ofLevels(
  path: string,
  placed: Scenario,
  readings: Exclude<ReadingKind, 'field'>,
  options: DesignOptions,
): Shown {
  const { receivers } = readings === 'clutter' ? atClutterPatches(placed) : placed;
  const { noiseDb, frequencies, clutterToNoise, minHeight, maxHeight } = options;
  const design = unwrap(
    designLevels(
      { ...placed, receivers: placed.receiversMove ? [] : receivers },
      {
        readings,
        noiseDb,
        positions: placed.receiversMove ? receivers : undefined,
        frequenciesHz: frequencies,
        clutterToNoiseDb: clutterToNoise,
        minHeightM: minHeight,
        maxHeightM: maxHeight,
      },
    ),
    path,
  );
  const { warnings } = design;
  if (design.design === 'link')
    return { json: design, text: linkText(design), csv: linkCsv(design), warnings };
  const isHeightIdle = design.receiverHeights.length === 0 && (minHeight ?? maxHeight) !== undefined;
  return {
    json: design,
    text: sweepText(design),
    csv: sweepCsv(design),
    warnings: [
      ...warnings,
      ...(frequencies
        ? ['--frequencies is ignored: it serves only a fixed link with a named duct and few channels.']
        : []),
      ...(isHeightIdle
        ? [
            '--min-height and --max-height are ignored: heights are tried only for a ship, or a link with a named duct and few channels.',
          ]
        : []),
    ],
  };
}

export async function runDesign(path: string, options: DesignOptions): Promise<void> {
  const placed = loadPlacedScenario(path, options.at);
  // The inversion sets itself up otherwise for receivers that move.
  const scenario = {
    ...placed,
    receiversMove: options.at !== undefined && loadScenario(terminalHost, path).receiversMove,
  };
  const readings = readingsOf(path, scenario, options);
  checkOutputs(options.out);
  const { json, text, csv, warnings } =
    readings === 'field' ? ofMast(path, placed, options) : ofLevels(path, scenario, readings, options);
  warn(...warnings);
  await (options.json ? printJsonLines([json]) : print(text));
  if (options.out) writeAtomically(options.out, csv);
}
