// What a scenario leaves unsaid about the air that is sought: the kind of duct, and how high to look.
import * as E from 'fp-ts/lib/Either.js';
import { nodesFor } from '../blocks/air/families/choose.js';
import { STABILITY, STABILITY_PER_M } from '../blocks/air/families/evaporation.js';
import type { Setting } from '../blocks/block.js';
import type { FamilyEvidence } from '../estimate.js';
import type { Result } from '../failure.js';
import type { FamilySettings, Scenario } from '../scenario.js';
import { evenlySpaced, last } from '../support/sequences.js';

export type DuctKind = FamilyEvidence['type'];

/** An elevated duct has the shape of a surface-based one, and standard air is an evaporation duct of no height. */
export const DUCT_KINDS: readonly DuctKind[] = ['evaporation', 'surface', 'surface-based'];

/** Stands for receivers that move, until a step says where they are. */
const NOMINAL_RECEIVER = { rangeM: 5000, heightM: 10 };

/** A link, a ship or a radar feels air far above its antennas, and says too little of it for a free form. */
const reachesFar = ({ scenario, instruments: { levels } }: Setting): boolean =>
  levels !== undefined && (levels !== 'relative' || Boolean(scenario.receiversMove));

export function isKindOpen(setting: Setting): boolean {
  const family = setting.scenario.inversion?.family;
  return family ? family.type === 'auto' : reachesFar(setting);
}

/** A mast's field is taken in neutral air unless the scenario bounds the stability, or bulk weather tells of it. */
const withStability = ({ instruments }: Setting, family?: FamilySettings): FamilySettings | undefined =>
  family?.type === 'evaporation' && (instruments.levels || instruments.bulk)
    ? { ...family, bounds: { [STABILITY]: STABILITY_PER_M, ...family.bounds } }
    : family;

/** The scenario with a family and with nodes that no step changes. Where the kind is open, all kinds share the nodes. */
export function settledScenario(setting: Setting, kind: DuctKind = DUCT_KINDS[0]): Result<Scenario> {
  const { scenario: given, tuning } = setting;
  const isOpen = isKindOpen(setting);
  const family = withStability(setting, isOpen ? { type: kind } : given.inversion?.family);
  const scenario = {
    ...given,
    ...(given.receiversMove && { receivers: [NOMINAL_RECEIVER] }),
    ...(family && { inversion: { ...given.inversion, family: isOpen ? { type: DUCT_KINDS[0] } : family } }),
  };
  if (!isOpen && !given.receiversMove && !reachesFar(setting)) return E.right(scenario);
  const isDeep =
    reachesFar(setting) && (isOpen || family?.type !== 'evaporation') && !given.inversion?.nodesM;
  return E.map((nodesM: readonly number[]) => ({
    ...scenario,
    inversion: {
      ...given.inversion,
      family,
      nodesM: isDeep
        ? evenlySpaced(0, Math.max(last(nodesM), tuning.levels.topM), nodesM.length - 1)
        : nodesM,
    },
  }))(nodesFor(scenario));
}
