import { lowestTrappedHz } from 'ductwave/atmosphere';
import type { Figure } from '../drawing/chart.js';
import { FOUND } from '../drawing/colours.js';
import { profileFigure, profileLines, strongestDuct, topOf, trappingLayers } from '../figures/profile.js';
import type { LabelledSounding, SoundingsReportInput } from '../inputs.js';
import { figures, paragraph, section, table } from '../page/blocks.js';
import { page } from '../page/page.js';
import { spread } from '../sampling.js';
import { counted, fixed } from '../wording.js';

const MAX_DRAWN = 20;
/** Ducts that matter to radio lie below this, while a balloon climbs ten times as high. */
const LOWER_AIR_M = 3000;

/** The lower air, and a closer look where a duct would be too thin to see in it. */
function soundingFigures({ label, profile, ducts }: LabelledSounding): Figure[] {
  const upTo = (title: string, topM: number): Figure =>
    profileFigure(title, topM, [
      ...trappingLayers(ducts, topM),
      ...profileLines([profile], topM, { label: 'M', colour: FOUND, shape: 'line' }),
    ]);
  const ductTopM = strongestDuct({ ducts })?.topM;
  const topM = Math.min(topOf(profile), Math.max(LOWER_AIR_M, 1.2 * (ducts.at(-1)?.topM ?? 0))) || 1;
  const needsCloseUp = ductTopM !== undefined && 4 * ductTopM < topM;
  return [
    upTo(label, topM),
    ...(needsCloseUp ? [upTo(`${label}, near the strongest duct`, 2 * ductTopM)] : []),
  ];
}

/** The page for the profiles and ducts of a file of soundings. */
export function soundingsReport(input: SoundingsReportInput): string {
  const { soundings } = input;
  const drawn = spread(soundings, MAX_DRAWN);
  const rows = soundings.flatMap(({ label, profile, ducts }) =>
    ducts.map((duct) => [
      label,
      duct.type,
      ...[duct.baseM, duct.topM, duct.deficit].map((value) => fixed(value, 1)),
      fixed(lowestTrappedHz(profile, duct) / 1e6, 0),
    ]),
  );
  const columns = ['Sounding', 'Duct', 'Base (m)', 'Top (m)', 'Deficit (M units)', 'Traps above (MHz)'];
  const selection =
    drawn.length < soundings.length
      ? ` ${drawn.length} of the ${counted(soundings.length, 'sounding')} are drawn.`
      : '';
  return page({
    ...input,
    title: 'Refractivity profiles',
    facts: [
      ['Soundings', String(soundings.length)],
      ['With a duct', String(soundings.filter(({ ducts }) => ducts.length > 0).length)],
    ],
    sections: [
      section(
        'Profiles',
        paragraph(`Heights are above the ground.${selection}`),
        figures(drawn.flatMap(soundingFigures)),
      ),
      section(
        'Trapping layers',
        rows.length > 0
          ? table({ columns, rows })
          : paragraph('No duct is listed: M never falls with height, or only slightly.'),
      ),
    ],
  });
}
