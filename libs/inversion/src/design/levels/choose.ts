// Which design suits a scenario.
import * as E from 'fp-ts/lib/Either.js';
import type { Result } from '../../failure.js';
import { gridOf } from '../../grid/grid.js';
import { firstInstruments } from '../../problem/instruments.js';
import type { Scenario } from '../../scenario.js';
import { linkDesignOf } from './link.js';
import { setupOf } from './setup.js';
import { sweepDesignOf } from './sweep.js';
import type { LinkDesign, LinkOptions, SweepDesign, SweepOptions } from './types.js';

/** So few receivers make no mast. */
const MOST_RECEIVERS_OF_A_LINK = 2;

/** What the receivers most likely record, where nobody has said. */
export const readingsToDesignFor = (scenario: Scenario): 'field' | 'power' =>
  firstInstruments(scenario).levels ||
  (scenario.budgetDbm !== undefined && scenario.receivers.length <= MOST_RECEIVERS_OF_A_LINK)
    ? 'power'
    : 'field';

/** Designs for readings in decibels: by `designLink` where `invert` would use a grid of ducts, and else by `designSweep`. */
export const designLevels = (
  scenario: Scenario,
  options: LinkOptions & SweepOptions = {},
): Result<LinkDesign | SweepDesign> =>
  E.flatMap(setupOf(scenario, options), (setup): Result<LinkDesign | SweepDesign> =>
    (gridOf(setup.problem) ? linkDesignOf : sweepDesignOf)(setup, options),
  );
