// What the inversion will make of a scenario, known before any reading is made up.
import type { Receiver } from 'ductwave/propagation';
import type { Setting } from '../blocks/block.js';
import type { Result } from '../failure.js';
import { levelReading } from '../levels.js';
import type { LevelKind, Measurements } from '../measurements.js';
import { firstInstruments } from '../problem/instruments.js';
import { settledScenario } from '../problem/kinds.js';
import type { Scenario } from '../scenario.js';
import { TUNING } from '../tuning.js';

const MOST_RANGES_OF_A_LINK = 4;

/** What to make up where nobody has said what the receivers record. */
export const usualReadings = (scenario: Scenario): 'field' | 'power' =>
  firstInstruments(scenario).levels ? 'power' : 'field';

/** It shows only the kind of the readings and their places. With no `kind` they are of the field. */
export const exampleStep = (kind?: LevelKind, positions?: readonly Receiver[]): Measurements => ({
  time: 0,
  readings: [kind ? levelReading(0, { kind, db: 0 }) : { receiver: 0, amplitude: 1 }],
  positions,
});

export const settingFor = (scenario: Scenario, kind?: LevelKind): Setting => ({
  scenario,
  instruments: firstInstruments(scenario, exampleStep(kind)),
  tuning: TUNING,
});

/** With the inversion's nodes. Where the kind of duct is open, a link has an evaporation duct, and a sweep a layer. */
export function soughtScenario(scenario: Scenario, kind?: LevelKind): Result<Scenario> {
  const ranges = new Set(scenario.receivers.map(({ rangeM }) => rangeM)).size;
  const isLink = !scenario.receiversMove && kind !== 'clutter' && ranges <= MOST_RANGES_OF_A_LINK;
  return settledScenario(settingFor(scenario, kind), isLink ? 'evaporation' : 'surface-based');
}
