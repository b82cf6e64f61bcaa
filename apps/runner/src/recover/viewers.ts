// Who sees a run as a whole: the report of --report, and the page of --serve.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Answer, RunHeader } from '../../../common/src/run.js';
import { startReport } from '../../../common/src/run-report.js';
import { badInput } from '../../../common/src/errors.js';
import { isDevice, writeAtomically } from '../io/output-file.js';
import { tell, warningsSoFar } from '../io/terminal.js';
import type { RecoverOptions } from './options.js';

const WARNINGS_SERVED = 20;

export interface Viewers {
  readonly add: (answer: Answer) => void;
  readonly finish: (isComplete: boolean) => Promise<void>;
  /** Keeps the page up after the run, until the user ends the command. */
  readonly linger: () => Promise<void>;
}

export async function openViewers(header: RunHeader, options: RecoverOptions): Promise<Viewers> {
  const { report: path, serve, port, host, open } = options;
  if (!serve && ((port ?? host) !== undefined || open === false))
    throw badInput('--port, --host and --no-open are for the page of --serve. Give that too.');
  const report = path ? startReport(header) : undefined;
  const server = serve ? await (await import('../serve/thread.js')).startServer(options, header) : undefined;
  const warnings = (): string[] => warningsSoFar().slice(-WARNINGS_SERVED);
  server?.publish({ warnings: warnings() });
  return {
    add: ({ label, estimate, heard }) => {
      report?.add({ label, estimate });
      server?.publish({
        answer: { label, heard, estimate: { ...estimate, draws: undefined } },
        warnings: warnings(),
      });
    },
    finish: async (isComplete) => {
      server?.publish({ warnings: warnings(), isOver: isComplete });
      const html = await report?.html(
        ...(isComplete ? [] : ['The run stopped on an error. These are the steps before it.']),
      );
      if (!path || !html) return;
      writeAtomically(path, html);
      if (!isDevice(path)) tell(`For the pictures, open ${pathToFileURL(resolve(path))}`);
    },
    linger: async () => server?.untilStopped(),
  };
}
