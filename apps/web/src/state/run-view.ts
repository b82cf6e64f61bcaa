// One run on show, whether this page is computing it or a server is sending it.
import { effect, signal, untracked, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Remote } from 'comlink';
import type { Answer, RunHeader } from '../../../common/src/run.js';
import type { Held, RunPictures, StepPictures, Viewer } from '../compute/run-pictures.js';
import { widths } from './layout.js';
import { download } from './saving.js';
import { coalesced, computer } from './workers.js';

/** The figures over time are the dearer, so they wait this long between drawings while steps keep coming. */
const WHOLE_PAUSE_MS = 1000;

export interface RunView {
  readonly subject: string;
  readonly held: ReadonlySignal<Held>;
  /** A step's number, or `undefined` to follow the latest. */
  readonly chosen: Signal<number | undefined>;
  readonly step: ReadonlySignal<StepPictures | undefined>;
  readonly whole: ReadonlySignal<RunPictures | undefined>;
  readonly add: (first: number, answers: readonly Answer[]) => Promise<void>;
  /** Drawing lags behind `add`. This returns once all that was added is on show. */
  readonly catchUp: () => Promise<void>;
  readonly chooseAt: (position: number) => Promise<void>;
  readonly saveCsv: () => Promise<void>;
  /** `notes` are shown among its warnings. */
  readonly saveReport: (notes: readonly string[]) => Promise<void>;
  readonly close: () => void;
}

export function openRunView(header: RunHeader, mostSteps?: number): RunView {
  const worker = computer();
  const viewer = worker.call((api) => api.viewerOf(header));
  let isClosed = false;
  const ask = async <A>(work: (viewer: Remote<Viewer>) => Promise<A>): Promise<A | undefined> => {
    const remote = await viewer;
    return remote && !isClosed ? worker.call(() => work(remote)) : undefined;
  };
  const held = signal<Held>({ first: 0, end: 0 });
  const chosen = signal<number | undefined>(undefined);
  const step = signal<StepPictures | undefined>(undefined);
  const whole = signal<RunPictures | undefined>(undefined);

  const drawStep = async (): Promise<void> => {
    step.value = await ask((remote) => remote.step(chosen.value ?? Infinity, widths.value));
  };
  const drawWhole = async (): Promise<void> => {
    whole.value = await ask((remote) => remote.whole(widths.value));
  };
  const drawWholeAndPause = async (): Promise<void> => {
    await drawWhole();
    await new Promise((resolve) => setTimeout(resolve, WHOLE_PAUSE_MS));
  };
  const following = (draw: () => Promise<void>, ...signals: ReadonlySignal<unknown>[]): (() => void) =>
    effect(() => {
      signals.forEach(({ value }) => value);
      if (held.value.end > 0) void untracked(draw);
    });
  const effects = [
    following(coalesced(drawStep), widths, chosen),
    following(coalesced(drawWholeAndPause), widths),
  ];
  return {
    subject: header.subject,
    held,
    chosen,
    step,
    whole,
    add: async (first, answers) => {
      if (answers.length > 0)
        held.value = (await ask((remote) => remote.add(first, answers, mostSteps))) ?? held.value;
    },
    catchUp: async () => {
      if (held.value.end > 0) await Promise.all([drawStep(), drawWhole()]);
    },
    chooseAt: async (position) => {
      chosen.value = await ask((remote) => remote.numberAt(position));
    },
    saveCsv: async () => {
      const text = await ask((remote) => remote.csv());
      if (text) download('profiles.csv', text);
    },
    saveReport: async (notes) => {
      const html = await ask((remote) => remote.html(notes));
      if (html) download(`${header.command}.html`, html);
    },
    close: () => {
      isClosed = true;
      effects.forEach((dispose) => dispose());
      worker.stop();
    },
  };
}
