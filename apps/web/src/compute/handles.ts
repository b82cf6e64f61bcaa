// What can be dragged in a scenario, and what dragging it changes in the text.
import { mAt } from 'ductwave/atmosphere';
import type { Scenario } from 'ductwave/inversion';
import { surfaceWeatherSchema } from '#internal/formats';
import { groundSections } from '#internal/propagation';
import { altitudeOf, fixed, receiverText, significant, spread } from '#internal/report';
import { loadScenario } from '../../../common/src/host.js';
import { draggedProfile, tidy } from './air-handles.js';
import { changed, replacing, valuesIn, type Change, type Path } from './document.js';
import { withHost, type Outcome, type ScenarioText } from './host.js';

const MOST_RECEIVERS = 30;
const LEAST = { heightM: 0.1, rangeM: 10 };

export type Target =
  | { readonly kind: 'air'; readonly index: number }
  | { readonly kind: 'site'; readonly height: Path; readonly range?: Path };

/** A point of a figure, in the units of its axes. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Handle extends Point {
  readonly target: Target;
  readonly label: string;
  readonly moves: 'x' | 'y' | 'both';
}

export const airHandles = ({ profile }: Scenario, anchorsM: readonly number[]): Handle[] =>
  anchorsM.map((y, index) => ({
    target: { kind: 'air', index },
    label: `Air at ${significant(y, 4)} m, ${fixed(mAt(profile, y), 1)} M units`,
    moves: index === 0 || index === anchorsM.length - 1 ? 'x' : 'both',
    x: mAt(profile, y),
    y,
  }));

/** A receiver takes its mast with it. A run of ranges is held by its far end. */
export function siteHandles(scenario: Scenario, text: string): Handle[] {
  const valueAt = valuesIn(text);
  const indicesAt = (...path: Path): number[] => {
    const list = valueAt(...path);
    return Array.isArray(list) ? [...list.keys()] : [];
  };
  const receivers = indicesAt('receivers').flatMap((mast) => {
    const rangeM = ['receivers', mast, 'rangeM'];
    const range = typeof valueAt(...rangeM) === 'number' ? rangeM : [...rangeM, 'toM'];
    return indicesAt('receivers', mast, 'heightsM').map((i) => ({
      range,
      height: ['receivers', mast, 'heightsM', i],
    }));
  });
  const { heightM } = scenario.source;
  return [
    {
      target: { kind: 'site', height: ['source', 'heightM'] },
      label: `Antenna, ${significant(heightM, 4)} m high`,
      moves: 'y',
      x: 0,
      y: heightM,
    },
    ...spread(receivers, MOST_RECEIVERS).map(({ range, height }): Handle => {
      const place = { rangeM: Number(valueAt(...range)), heightM: Number(valueAt(...height)) };
      const label = `Receiver, ${receiverText(place)}`;
      return {
        target: { kind: 'site', range, height },
        label,
        moves: 'both',
        x: place.rangeM / 1000,
        y: altitudeOf(scenario, place),
      };
    }),
  ];
}

function siteChanges(text: string, { height, range }: Target & { kind: 'site' }, by: Point): Change[] {
  const valueAt = valuesIn(text);
  const moved = (path: Path | undefined, distance: number, least: number): Change[] =>
    path && distance !== 0 ? [[path, tidy(Math.max(least, Number(valueAt(...path)) + distance))]] : [];
  const nearestM = range?.at(-1) === 'toM' ? Number(valueAt(...range.with(-1, 'fromM'))) : LEAST.rangeM;
  return [...moved(height, by.y, LEAST.heightM), ...moved(range, 1000 * by.x, nearestM)];
}

/** A sounding or a buoy also gives the gases and the waves. A bare table does not, so they are written beside it. */
function besideTable(scenario: Scenario): Change[] {
  const { surfaceWeather, waves, ground } = scenario;
  const sections = groundSections(scenario);
  const weather = Object.entries(surfaceWeather ?? {}).filter(([key]) => key in surfaceWeatherSchema.shape);
  return [
    ...(surfaceWeather ? [[['surfaceWeather'], Object.fromEntries(weather)] as const] : []),
    ...(waves && ground
      ? [[['ground'], Array.isArray(ground) ? sections : sections[0].ground] as const]
      : []),
  ];
}

export interface Dragged {
  readonly text: string;
  readonly anchorsM: readonly number[];
}

export const drag = (
  scenario: ScenarioText,
  anchorsM: readonly number[],
  target: Target,
  by: Point,
): Promise<Outcome<Dragged>> =>
  withHost(scenario, (host) => {
    const { name, text } = scenario;
    if (target.kind === 'site') return { text: changed(text, siteChanges(text, target, by)), anchorsM };
    const before = loadScenario(host, name);
    const after = draggedProfile(before.profile, anchorsM, target.index, { m: by.x, heightM: by.y });
    return {
      text: changed(text, [...replacing(text, ['profile'], after.profile), ...besideTable(before)]),
      anchorsM: after.anchorsM,
    };
  });
