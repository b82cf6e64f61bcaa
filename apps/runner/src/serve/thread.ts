// The server runs on a thread of its own: a long step never stalls the page, and no browser can hold up a step.
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { RunHeader } from '../../../common/src/run.js';
import { badInput } from '../../../common/src/errors.js';
import { reasonOf } from '../io/reason.js';
import { onStopSignal } from '../io/signals.js';
import { tell, warn } from '../io/terminal.js';
import { DEFAULT_PORT, type ServerOptions } from './options.js';
import type { RunEvent } from './feed.js';
import type { Listening, ServerSettings } from './server.js';

export interface PageServer {
  readonly publish: (event: RunEvent) => void;
  /** Goes on serving until the user ends the command. */
  readonly untilStopped: () => Promise<void>;
}

async function openBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import('open');
    // The address has been printed, so a machine with no browser needs no error.
    (await open(url)).on('error', () => undefined);
  } catch {
    tell('No browser could be started. Open that address yourself.');
  }
}

/** Until `untilStopped` is called, the server does not keep the command from ending. */
export async function startServer(options: ServerOptions, header?: RunHeader): Promise<PageServer> {
  const { host = '127.0.0.1', port } = options;
  if (host.trim() === '')
    throw badInput('--host is empty. Give an address of this machine, or leave it out.');
  const settings: ServerSettings = {
    folder: fileURLToPath(new URL('web', import.meta.url)),
    host,
    ports: port === undefined ? [DEFAULT_PORT, 0] : [port],
    header,
  };
  const thread = new Worker(new URL('./serve-worker.js', import.meta.url), { workerData: settings });
  const [listening]: Listening[] = await once(thread, 'message');
  if ('refusal' in listening) throw badInput(listening.refusal);
  thread.unref();
  thread.on('error', (error) => warn(`The page is no longer served: ${reasonOf(error)}.`));

  if (!listening.isLoopback)
    warn(`Anyone who can reach ${host} can see the page and its results: there is no password.`);
  tell(`The page is at ${listening.url}`);
  if (options.open !== false && process.stderr.isTTY) void openBrowser(listening.url);
  return {
    publish: (event) => thread.postMessage(event),
    untilStopped: async () => {
      thread.ref();
      const release = onStopSignal(() => void thread.terminate());
      tell('Ctrl-C stops serving it.');
      await new Promise((resolve) => thread.once('exit', resolve));
      release();
    },
  };
}
