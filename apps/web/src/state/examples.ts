import { starterScenario } from 'ductwave/formats';
import buoy from '../../../../examples/link/buoy.csv';
import seaLink from '../../../../examples/link/link.yaml';
import measurements from '../../../../examples/paper/measurements.csv';
import paper from '../../../../examples/paper/scenario.yaml';
import truth from '../../../../examples/paper/truth.csv';
import clutterReadings from '../../../../examples/power/clutter.csv';
import clutter from '../../../../examples/power/clutter.yaml';
import linkReadings from '../../../../examples/power/link.csv';
import link from '../../../../examples/power/link.yaml';
import shipReadings from '../../../../examples/power/ship.csv';
import ship from '../../../../examples/power/ship.yaml';
import type { ScenarioText } from '../compute/host.js';
import type { RunSettings } from './settings.js';

export interface Example {
  readonly title: string;
  readonly scenario: ScenarioText;
  readonly files: Readonly<Record<string, string>>;
  readonly settings: Partial<RunSettings>;
}

const coast = `## A transmitter on the shore, under a layer of warm, dry air. Its horizon is about 20 km away.
source: { frequencyHz: 1.3e9, heightM: 25, beamWidthDeg: 3 }
receivers:
  - { rangeM: 90000, heightsM: [20, 80, 220] }
ground: sea

## M falls by 30 units between 110 and 150 m, which makes a duct that reaches down to the sea.
profile: { shape: surface-based, baseM: 110, thicknessM: 40, deficit: 30 }
`;

export const EXAMPLES: readonly Example[] = [
  {
    title: 'A mast of 11 receivers, and a duct that lifts',
    scenario: { name: 'scenario.yaml', text: paper },
    files: { 'measurements.csv': measurements, 'truth.csv': truth },
    settings: { readings: 'measurements.csv', truth: 'truth.csv' },
  },
  {
    title: 'A duct that reaches past the horizon',
    scenario: { name: 'coast.yaml', text: coast },
    files: {},
    settings: {},
  },
  {
    title: 'A link over the sea, under a buoy’s weather',
    scenario: { name: 'link.yaml', text: seaLink },
    files: { 'buoy.csv': buoy },
    settings: {},
  },
  {
    title: 'A duct from a link’s power',
    scenario: { name: 'link.yaml', text: link },
    files: { 'link.csv': linkReadings },
    settings: { readings: 'link.csv' },
  },
  {
    title: 'A layer from a ship’s run',
    scenario: { name: 'ship.yaml', text: ship },
    files: { 'ship.csv': shipReadings },
    settings: { readings: 'ship.csv', way: 'invert', window: '7200' },
  },
  {
    title: 'A rising layer from radar clutter',
    scenario: { name: 'clutter.yaml', text: clutter },
    files: { 'clutter.csv': clutterReadings },
    settings: { readings: 'clutter.csv', way: 'invert' },
  },
  {
    title: 'A commented scenario for your own site',
    scenario: { name: 'site.yaml', text: starterScenario },
    files: {},
    settings: {},
  },
];
