// What the user is working on: one scenario's text, the files opened beside it, and the options of a run.
import { batch, computed, effect, signal } from '@preact/signals';
import type { Input } from 'ductwave/formats';
import type { ScenarioText } from '../compute/host.js';
import type { View } from '../compute/scenery.js';
import { EXAMPLES, type Example } from './examples.js';
import { NO_SETTINGS, type RunSettings } from './settings.js';

const MOST_UNDONE = 100;
const STORAGE_KEY = 'ductwave-page';
const STORAGE_VERSION = 1;

export interface OpenFile {
  readonly input: Input;
  readonly isOfExample?: boolean;
}

export const scenario = signal<ScenarioText>(EXAMPLES[0].scenario);
export const files = signal<ReadonlyMap<string, OpenFile>>(new Map());
export const settings = signal<RunSettings>(NO_SETTINGS);
export const example = signal<Example | undefined>(undefined);
/** What dragging holds still. Any other change of the scenario lets it be fitted again. */
export const heldView = signal<Partial<View>>({});
/** The map's extent, as far as the user has set it. */
export const chosenExtent = signal<Partial<Pick<View, 'reachM' | 'topM'>>>({});
export const earlierScenarios = signal<readonly ScenarioText[]>([]);

export const inputs = computed(
  (): ReadonlyMap<string, Input> => new Map([...files.value].map(([name, { input }]) => [name, input])),
);

/** Marks the point that Undo goes back to. */
export function remember(): void {
  const earlier = earlierScenarios.value;
  if (earlier.at(-1) !== scenario.value)
    earlierScenarios.value = [...earlier, scenario.value].slice(-MOST_UNDONE);
}

export function setText(text: string, view: Partial<View> = {}): void {
  batch(() => {
    scenario.value = { ...scenario.value, text };
    heldView.value = view;
  });
}

export function setScenario(next: ScenarioText): void {
  batch(() => {
    remember();
    [scenario.value, heldView.value, chosenExtent.value] = [next, {}, {}];
  });
}

export function undo(): void {
  const [earlier, last] = [earlierScenarios.value.slice(0, -1), earlierScenarios.value.at(-1)];
  if (last) batch(() => ([scenario.value, heldView.value, earlierScenarios.value] = [last, {}, earlier]));
}

export function addFile(name: string, input: Input): void {
  files.value = new Map(files.value).set(name, { input });
}

export function removeFile(name: string): void {
  const { readings, weather, truth } = settings.value;
  const kept = (used: string): string => (used === name ? '' : used);
  batch(() => {
    files.value = new Map([...files.value].filter(([other]) => other !== name));
    settings.value = {
      ...settings.value,
      readings: kept(readings),
      weather: kept(weather),
      truth: kept(truth),
    };
  });
}

export function openExample(chosen: Example): void {
  const own = [...files.value].filter(([, { isOfExample }]) => !isOfExample);
  const given = Object.entries(chosen.files).map(
    ([name, content]) => [name, { input: { name, content }, isOfExample: true }] as const,
  );
  batch(() => {
    setScenario(chosen.scenario);
    [example.value, files.value, settings.value] = [
      chosen,
      new Map([...own, ...given]),
      { ...NO_SETTINGS, ...chosen.settings },
    ];
  });
}

/** An example's readings and options are not of the user's own site, so they leave with its scenario. */
export function closeExample(): void {
  batch(() => {
    for (const [name, { isOfExample }] of files.value) if (isOfExample) removeFile(name);
    const { readings, weather, truth } = settings.value;
    if (example.value) settings.value = { ...NO_SETTINGS, readings, weather, truth };
    example.value = undefined;
  });
}

/** A browser may refuse storage, and the page works without it. */
function inStorage<A>(use: (storage: Storage) => A): A | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/** Opens the first example, or the scenario that this tab had before a reload. Dropped files are not stored. */
export function startProject(): void {
  const stored = inStorage((storage): { version?: number; title?: string; scenario: ScenarioText } | null =>
    JSON.parse(storage.getItem(STORAGE_KEY) ?? 'null'),
  );
  const isKept = stored?.version === STORAGE_VERSION;
  const opened = isKept ? EXAMPLES.find(({ title }) => title === stored.title) : EXAMPLES[0];
  if (opened) openExample(opened);
  if (isKept) scenario.value = stored.scenario;
  earlierScenarios.value = [];
  effect(() => {
    const json = JSON.stringify({
      version: STORAGE_VERSION,
      title: example.value?.title,
      scenario: scenario.value,
    });
    inStorage((storage) => storage.setItem(STORAGE_KEY, json));
  });
}
