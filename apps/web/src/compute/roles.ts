// What a dropped file is, and how a scenario comes to use it.
import {
  readAntennaPattern,
  readProfiles,
  readTerrain,
  type Input,
  type Parsed,
  type ProfileFile,
} from 'ductwave/formats';
import * as E from 'fp-ts/lib/Either.js';
import { documentText, isHgt, isLogOfRanges, isMeasurementTable } from '#internal/formats';
import { unwrap } from '../../../common/src/errors.js';
import { changed, replacing, valuesIn, type Change } from './document.js';
import { lastPartOf, withHost, type Outcome, type ScenarioText } from './host.js';

export type Part = 'air' | 'terrain' | 'pattern';
export type Role = Part | 'scenario' | 'readings';

export interface Recognised {
  /** Absent if no reader takes the file, or more than one does. */
  readonly role?: Role;
  /** Why not: what every reader says, where they all say the same. */
  readonly refusal?: string;
}

const READERS: Record<Part, (input: Input) => Parsed<unknown>> = {
  air: readProfiles,
  terrain: readTerrain,
  pattern: readAntennaPattern,
};

const isTile = (input: Input): boolean => input.decoded?.kind === 'tiles' || isHgt(input);

const isScenario = (input: Input): boolean =>
  /\.(?:ya?ml|json)\)?$/i.test(input.name) ||
  E.exists((text: string) => /^(?:source|receivers):/m.test(text))(documentText(input));

export function recognise(input: Input): Recognised {
  if (isTile(input)) return { role: 'terrain' };
  if (isScenario(input)) return { role: 'scenario' };
  if (isMeasurementTable(input)) return { role: 'readings' };
  const tried = Object.entries(READERS).map(([role, read]) => ({ role: role as Part, result: read(input) }));
  const takers = tried.filter(({ result }) => E.isRight(result));
  // A ship's log has ranges and heights, and would pass for terrain.
  const isDoubtful = takers.length > 1 || (takers[0]?.role === 'terrain' && isLogOfRanges(input));
  if (takers.length > 0) return isDoubtful ? {} : { role: takers[0].role };
  const refusals = new Set(tried.flatMap(({ result }) => (E.isLeft(result) ? [result.left.message] : [])));
  return refusals.size === 1 ? { refusal: [...refusals][0] } : {};
}

function changesFor(text: string, name: string, input: Input, part: Part): Change[] {
  if (part === 'pattern') return replacing(text, ['source', 'pattern'], { file: name });
  if (part === 'air') {
    // A file that is refused is named all the same: the scenario's reader then says why, and its text can map the columns.
    const isSeries = E.exists(({ profiles }: ProfileFile) => profiles.length > 1)(readProfiles(input));
    return replacing(text, ['profile'], { file: name, ...(isSeries && { index: 1 }) });
  }
  if (!isTile(input)) return replacing(text, ['terrain'], { file: name });
  const earlier = valuesIn(text)('terrain', 'tiles');
  return Array.isArray(earlier)
    ? [[['terrain', 'tiles'], [...new Set([...earlier, name])]]]
    : replacing(text, ['terrain'], { tiles: [name], from: {}, to: {} });
}

/** The scenario's text once the file is its air, its terrain or its antenna's pattern. */
export const useFile = (scenario: ScenarioText, name: string, part: Part): Promise<Outcome<string>> =>
  withHost(scenario, (host) =>
    changed(scenario.text, changesFor(scenario.text, name, host.read(name), part)),
  );

export const textOfScenario = (input: Input): Promise<Outcome<string>> =>
  withHost({ name: input.name, text: '' }, () => unwrap(documentText(input)));

/** Whether the scenario names a file, in whatever folder. */
export function namesFile(text: string, name: string): boolean {
  const holds = (value: unknown): boolean =>
    typeof value === 'string'
      ? lastPartOf(value) === name
      : typeof value === 'object' && value !== null && Object.values(value).some(holds);
  return holds(valuesIn(text)());
}
