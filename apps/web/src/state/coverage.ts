// Keeps the coverage tab up with the scenario: a rough picture at once, and a fine one when the changes pause.
import { batch, effect, signal, untracked } from '@preact/signals';
import type { Remote } from 'comlink';
import type { Path } from '../compute/document.js';
import type { Field } from '../compute/fields.js';
import type { Point, Target } from '../compute/handles.js';
import type { Outcome, ScenarioText } from '../compute/host.js';
import type { Layer, Look, Scenery, View } from '../compute/scenery.js';
import type { Computing } from '../compute/worker.js';
import { tab, widths } from './layout.js';
import { valueOrNotice } from './notices.js';
import { chosenExtent, heldView, inputs, remember, scenario, setText } from './project.js';
import { coalesced, computer } from './workers.js';

const PAUSE_MS = 250;

const [quick, slow] = [computer(() => inputs.peek()), computer(() => inputs.peek())];

export const layer = signal<Layer>('loss');
export const fields = signal<readonly Field[]>([]);
/** The last that could be drawn. While there is an `error` it is of an earlier scenario. */
export const scenery = signal<Scenery | undefined>(undefined);
export const error = signal<string | undefined>(undefined);
export const warnings = signal<readonly string[]>([]);
export const stage = signal<'waiting' | 'rough' | 'fine'>('waiting');

type Edit = (api: Remote<Computing>) => Promise<void>;

/** In order, and each once: a drag that is still waiting takes its latest distance when its turn comes. */
const edits = new Set<Edit>();
let pause: ReturnType<typeof setTimeout> | undefined;
/** Counts the changes, so that a picture of an earlier scenario is never taken for the latest. */
let revision = 0;
let drawn = -1;

const lookNow = (): Look => ({
  scenario: scenario.value,
  view: { ...heldView.value, ...chosenExtent.value },
  layer: layer.value,
  widths: widths.value,
});

function show(outcome: Outcome<Scenery>, isLatest: boolean): void {
  batch(() => {
    error.value = 'error' in outcome ? outcome.error : undefined;
    if ('error' in outcome) return;
    scenery.value = outcome.value;
    if (isLatest) stage.value = outcome.value.isRough ? 'rough' : 'fine';
    // Warnings that came and went during a drag would shake the page.
    if (!outcome.value.isRough || !heldView.value.anchorsM) warnings.value = outcome.warnings;
  });
}

async function sharpen(look: Look, of: number): Promise<void> {
  const outcome = await slow.call((api) => api.sceneryOf(look, false));
  if (outcome && of === revision) show(outcome, true);
}

const refresh = coalesced(async () => {
  for (const edit of [...edits]) {
    edits.delete(edit);
    await quick.call(edit);
  }
  const [look, of] = [lookNow(), revision];
  if (of === drawn) return;
  drawn = of;
  if (tab.value !== 'coverage') return;
  const outcome = await quick.call((api) => api.sceneryOf(look, true));
  if (outcome) show(outcome, of === revision);
  if (outcome && 'value' in outcome && of === revision)
    pause = setTimeout(() => void sharpen(look, of), PAUSE_MS);
  fields.value = (await quick.call((api) => api.fieldsOf(look.scenario.text))) ?? [];
});

function submit(edit: Edit): void {
  edits.add(edit);
  void refresh();
}

/** Makes a change in turn with the others, and says whether it was made. The user's own typing meanwhile wins over it. */
export const editScenario = (
  change: (api: Remote<Computing>, before: ScenarioText) => Promise<Outcome<string>>,
): Promise<boolean> =>
  new Promise((resolve) =>
    submit(async (api) => {
      const before = scenario.value;
      const text = valueOrNotice(await change(api, before));
      if (text === undefined || scenario.value !== before) return resolve(false);
      remember();
      setText(text);
      resolve(true);
    }),
  );

export const setField = (path: Path, value: unknown): Promise<boolean> =>
  editScenario((api, before) => api.setField(before, path, value));

/** Starts a drag. The function that it gives takes the whole distance from where the drag began. */
export function beginDrag(target: Target): (by: Point) => void {
  let start: { readonly scenario: ScenarioText; readonly view: View } | undefined;
  let distance: Point;
  const edit: Edit = async (api) => {
    const shown = scenery.value?.view;
    if (!shown) return;
    if (!start) remember();
    start ??= { scenario: scenario.value, view: { ...shown, ...heldView.value, colours: shown.colours } };
    const dragged = valueOrNotice(await api.drag(start.scenario, start.view.anchorsM, target, distance));
    if (dragged) setText(dragged.text, { ...start.view, anchorsM: dragged.anchorsM });
  };
  return (by) => {
    distance = by;
    submit(edit);
  };
}

export function startCoverage(): void {
  effect(() => {
    // Reading these is what makes the effect follow them.
    void [lookNow(), inputs.value, tab.value === 'coverage'];
    untracked(() => {
      revision++;
      stage.value = 'waiting';
      clearTimeout(pause);
      slow.interrupt();
      void refresh();
    });
  });
}
