// The parts of a scenario that have a control of their own. The rest is edited as text.
import { MATERIAL_NAMES } from 'ductwave/atmosphere';
import { changed, replacing, valuesIn, type Path } from './document.js';
import { withHost, type Outcome, type ScenarioText } from './host.js';

interface Labelled {
  readonly label: string;
  readonly path: Path;
}

export interface NumberField extends Labelled {
  readonly value?: number;
  /** The scenario's units in one of the field's. */
  readonly unit: number;
}

export interface ChoiceField extends Labelled {
  /** Absent where the scenario has something that is none of the choices. */
  readonly chosen?: string;
  readonly choices: Readonly<Record<string, unknown>>;
}

export type Field = NumberField | ChoiceField;

const AIRS = {
  standard: 'standard',
  evaporation: { shape: 'evaporation', ductHeightM: 15 },
  surface: { shape: 'surface', thicknessM: 40, deficit: 10 },
  'surface-based': { shape: 'surface-based', baseM: 40, thicknessM: 30, deficit: 20 },
  elevated: { shape: 'elevated', baseM: 90, thicknessM: 20, deficit: 6 },
};

/** Each is shown when the profile has it. */
const OF_AIR = {
  ductHeightM: 'Duct height (m)',
  baseM: 'Base of the layer (m)',
  thicknessM: 'Thickness (m)',
  deficit: 'Deficit (M units)',
  windMPerS: 'Wind (m/s)',
  temperatureC: 'Air (°C)',
  seaTemperatureC: 'Sea (°C)',
  relativeHumidityPercent: 'Humidity (%)',
  index: 'Profile of the file (number)',
};

const asChoices = (names: readonly string[]): ChoiceField['choices'] =>
  Object.fromEntries(names.map((name) => [name, name]));

export function fieldsOf(text: string): Field[] {
  const valueAt = valuesIn(text);
  const number = (label: string, path: Path, unit = 1): NumberField => {
    const value = valueAt(...path);
    return {
      label,
      path,
      unit,
      value: typeof value === 'number' ? Number((value / unit).toPrecision(12)) : undefined,
    };
  };
  const choice = (
    label: string,
    path: Path,
    choices: ChoiceField['choices'],
    current: unknown,
  ): ChoiceField => ({
    label,
    path,
    choices,
    chosen: Object.keys(choices).find((name) => name === current),
  });
  const ends = valueAt('terrain', 'tiles') ? ['from', 'to'] : [];
  return [
    number('Frequency (MHz)', ['source', 'frequencyHz'], 1e6),
    number('Antenna (m)', ['source', 'heightM']),
    ...(valueAt('source', 'pattern') ? [] : [number('Beam width (°)', ['source', 'beamWidthDeg'])]),
    number('Tilt (°)', ['source', 'tiltDeg']),
    choice(
      'Polarization',
      ['source', 'polarization'],
      asChoices(['H', 'V']),
      valueAt('source', 'polarization') ?? 'H',
    ),
    choice(
      'Ground',
      ['ground'],
      asChoices(['conductor', ...MATERIAL_NAMES]),
      valueAt('ground') ?? 'conductor',
    ),
    number('Budget (dBm)', ['budgetDbm']),
    number('Threshold (dBm)', ['thresholdDbm']),
    choice('Air', ['profile'], AIRS, valueAt('profile', 'shape') ?? valueAt('profile')),
    ...Object.entries(OF_AIR)
      .map(([key, label]) => number(label, ['profile', key]))
      .filter(({ value }) => value !== undefined),
    ...ends.flatMap((end) => [
      number(`Path ${end}: latitude (°)`, ['terrain', end, 'latitudeDeg']),
      number(`Path ${end}: longitude (°)`, ['terrain', end, 'longitudeDeg']),
    ]),
  ];
}

/** The scenario's text with one value set, or removed. */
export const setField = (scenario: ScenarioText, path: Path, value: unknown): Promise<Outcome<string>> =>
  withHost(scenario, () => changed(scenario.text, replacing(scenario.text, path, value)));
