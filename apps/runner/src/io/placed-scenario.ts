import type { Scenario } from 'ductwave/inversion';
import { readPlaces } from '#internal/formats';
import { CLUTTER_HEIGHT_M } from '#internal/inversion';
import { badInput, unwrap } from '../../../common/src/errors.js';
import { loadScenario } from '../../../common/src/host.js';
import { readInput, terminalHost } from './input-file.js';

/** A scenario with fixed receivers: its own, or the places in the table of `--at`. */
export function loadPlacedScenario(path: string, at?: string): Scenario {
  const { receiversMove, ...scenario } = loadScenario(terminalHost, path);
  if (at !== undefined) return { ...scenario, receivers: unwrap(readPlaces(readInput(at), scenario)) };
  if (receiversMove)
    throw badInput(
      `${path} takes its receivers from measurements, and this command reads none. Give their places with --at FILE, ` +
        'or list them, as in "receivers: [{ rangeM: { fromM: 5000, toM: 60000, stepM: 500 }, heightsM: [10] }]".',
    );
  return scenario;
}

/** The same path as a radar sees it: one patch of sea at each range of the receivers. */
export const atClutterPatches = (scenario: Scenario): Scenario => ({
  ...scenario,
  receivers: [...new Set(scenario.receivers.map(({ rangeM }) => rangeM))].map((rangeM) => ({
    rangeM,
    heightM: CLUTTER_HEIGHT_M,
  })),
});
