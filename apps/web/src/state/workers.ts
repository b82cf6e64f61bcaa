// Workers that start when first needed, and can be stopped in the middle of a call.
import { wrap, type Remote } from 'comlink';
import type { Input } from 'ductwave/formats';
import type { Unpacking } from '../compute/unpack-worker.js';
import type { Computing } from '../compute/worker.js';

type Program = 'compute' | 'unpack';

/** Each program's script puts it here. A page opened from a folder may start a worker only from text. */
declare const ductwavePrograms: Record<Program, () => void>;

const urls = new Map<Program, Promise<string>>();

const loaded = (program: Program): Promise<string> =>
  new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: `${program}.js` });
    script.onload = () =>
      resolve(
        URL.createObjectURL(new Blob([`(${ductwavePrograms[program]})()`], { type: 'text/javascript' })),
      );
    script.onerror = () => {
      urls.delete(program);
      reject(
        new Error(
          `The page could not load its ${script.src}. Start its server again, or copy its whole folder`,
        ),
      );
    };
    document.head.append(script);
  });

function urlOf(program: Program): Promise<string> {
  const url = urls.get(program) ?? loaded(program);
  urls.set(program, url);
  return url;
}

export interface Stoppable<Api> {
  /** Gives `undefined` if the worker is stopped first. */
  readonly call: <P extends Promise<unknown>>(
    work: (api: Remote<Api>) => P,
  ) => Promise<Awaited<P> | undefined>;
  /** Ends the worker, if it is busy. The next call starts another. */
  readonly interrupt: () => void;
  /** Ends it in any case, and frees what it holds. */
  readonly stop: () => void;
}

interface Running<Api> {
  readonly started: Promise<{ readonly worker: Worker; readonly api: Remote<Api> }>;
  /** Of the calls that have not returned. */
  readonly waiting: Set<{ resolve: (result: undefined) => void; reject: (error: Error) => void }>;
}

function stoppable<Api>(program: Program): Stoppable<Api> {
  let running: Running<Api> | undefined;
  const stop = (error?: Error): void => {
    running?.waiting.forEach(({ resolve, reject }) => (error ? reject(error) : resolve(undefined)));
    running?.started.then(({ worker }) => worker.terminate()).catch(() => undefined);
    running = undefined;
  };
  const start = (): Running<Api> => {
    const started = urlOf(program).then((url) => {
      const worker = new Worker(url);
      worker.onerror = ({ message }) => stop(new Error(`The page's worker has failed: ${message}`));
      return { worker, api: wrap<Api>(worker) };
    });
    started.catch(stop);
    return { started, waiting: new Set() };
  };
  return {
    call: (work) =>
      new Promise((resolve, reject) => {
        const [{ started, waiting }, call] = [(running ??= start()), { resolve, reject }];
        waiting.add(call);
        started
          .then(({ api }) => Promise.resolve(work(api)))
          .finally(() => waiting.delete(call))
          .then(resolve, reject);
      }),
    interrupt: () => void (running?.waiting.size && stop()),
    stop: () => stop(),
  };
}

export const unpacker = (): Stoppable<Unpacking> => stoppable('unpack');

/** `filesNow` gives the files that its work may read. They are sent again only when they have changed. */
export function computer(filesNow?: () => ReadonlyMap<string, Input>): Stoppable<Computing> {
  const { call, ...rest } = stoppable<Computing>('compute');
  const sent = new WeakMap<object, ReadonlyMap<string, Input>>();
  return {
    ...rest,
    call: (work) =>
      call((api) => {
        const files = filesNow?.();
        if (files && sent.get(api) !== files) {
          sent.set(api, files);
          void api.setFiles(files);
        }
        return work(api);
      }),
  };
}

/** Runs `work` now, or once more after the run that is under way: so requests never pile up behind a slow worker. */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let [isRunning, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}
