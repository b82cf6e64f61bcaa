// The design of a fixed link, as text and as CSV.
import { writeCsv } from '#internal/formats';
import type { Bounds, LinkAddition, LinkDesign, LinkScore, SpanScore } from 'ductwave/inversion';
import { fixed, renderTable, rounded, type Column } from '../io/table.js';
import { basisText, percent, receiversYaml } from './parts.js';

const PAIRS_SHOWN = 3;

const SCORE_COLUMNS: readonly Column<LinkScore>[] = [
  { title: 'RMS error m', cell: ({ rmsErrorM }) => fixed(rmsErrorM, 1) },
  { title: 'ambiguous', cell: ({ ambiguousShare }) => percent(ambiguousShare) },
  { title: 'wrong yet ok', cell: ({ wrongShare }) => percent(wrongShare) },
];

const spanText = ({ min, max }: Bounds): string => `${rounded(min, 3)} to ${rounded(max, 3)}`;

const scoreText = ({ rmsErrorM, ambiguousShare }: LinkScore): string =>
  `${percent(ambiguousShare)} of ducts are ambiguous, and the RMS error is ${fixed(rmsErrorM, 1)} m`;

const additionText = ({ receiver, frequencyHz }: LinkAddition): string =>
  [
    ...(receiver ? [`a receiver at ${rounded(receiver.heightM)} m`] : []),
    ...(frequencyHz ? [`${rounded(frequencyHz / 1e9)} GHz`] : []),
  ].join(' and ');

const spansTable = ({ parameter, current }: LinkDesign): string =>
  renderTable<SpanScore>(
    [
      { title: `true ${parameter}`, cell: ({ spanM }) => spanText(spanM) },
      { title: 'trials', cell: ({ trials }) => String(trials) },
      ...SCORE_COLUMNS,
      {
        title: 'confused with',
        cell: ({ confusedWithM }) => confusedWithM.map(spanText).join(', '),
        align: 'left',
      },
    ],
    current.spans,
  );

const additionsTable = ({ addedHeights, addedFrequencies, addedPairs }: LinkDesign): string =>
  renderTable<LinkAddition>(
    [{ title: 'adding', cell: additionText, align: 'left' }, ...SCORE_COLUMNS],
    [...addedHeights, ...addedFrequencies, ...addedPairs.slice(0, PAIRS_SHOWN)],
  );

function verdictText({ verdict, proposed, tolerableShare, receivers, frequenciesHz }: LinkDesign): string {
  const limit = percent(tolerableShare);
  if (!proposed) return `Nothing need be added: at most ${limit} of ducts are ambiguous.\n`;
  const { receiver, frequencyHz } = proposed;
  const opening =
    verdict === 'removed'
      ? `The least addition that removes the ambiguity (to ${limit} or less) is`
      : `No addition that was tried removes the ambiguity (to ${limit} or less). The best is`;
  return [
    `${opening} ${additionText(proposed)}.\nThen ${scoreText(proposed)}:\n\n`,
    receiver ? receiversYaml([...receivers, receiver]) : '',
    frequencyHz ? `otherFrequenciesHz: [${[...frequenciesHz.slice(1), frequencyHz].join(', ')}]\n` : '',
  ].join('');
}

/** Rare ducts hardly count in the verdict, so those that would mislead are named beside it. */
function cautionText({ current, proposed, tolerableShare }: LinkDesign): string[] {
  const { spans } = proposed ?? current;
  const misread = spans.filter(({ wrongShare }) => wrongShare > tolerableShare);
  if (misread.length === 0) return [];
  const trialsIn = (some: readonly SpanScore[]): number => some.reduce((sum, { trials }) => sum + trials, 0);
  return [
    `${proposed ? 'Even then, ducts' : 'But ducts'} of ${misread.map(({ spanM }) => spanText(spanM)).join(', ')} m can be confidently wrong: ` +
      'the status is ok, and the height is off by over 3 sigma.\n' +
      `Such heights are taken to be ${percent(trialsIn(misread) / trialsIn(spans))} of all ducts. ` +
      'If they are common at your site, add --weather from a buoy, or narrow inversion.family.bounds.\n',
  ];
}

export const linkText = (design: LinkDesign): string =>
  [
    basisText(design),
    `As the link is, ${scoreText(design.current)}.\n`,
    spansTable(design),
    additionsTable(design),
    verdictText(design),
    ...cautionText(design),
  ].join('\n');

/** The first row is the link as it is. */
export const linkCsv = ({ current, addedHeights, addedFrequencies, addedPairs }: LinkDesign): string =>
  writeCsv(
    ['added_height_m', 'added_frequency_hz', 'rms_error_m', 'ambiguous_share'],
    [current, ...addedHeights, ...addedFrequencies, ...addedPairs].map((each: LinkAddition) => [
      each.receiver?.heightM ?? '',
      each.frequencyHz ?? '',
      each.rmsErrorM,
      each.ambiguousShare,
    ]),
  );
