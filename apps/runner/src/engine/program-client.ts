// A program that is started once, and answers each line { x, gradient } with a line { value, gradient } or { error }.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import * as E from 'fp-ts/lib/Either.js';
import * as J from 'fp-ts/lib/Json.js';
import * as z from 'zod';
import { badInput, type CommandError } from '../../../common/src/errors.js';
import { reasonOf } from '../io/reason.js';

const MOST_SHOWN = 120;
const GRACE_MS = 1000;

// JSON has no word for these. Python writes them bare, and JavaScript writes null.
const NOT_FINITE = /"(?:[^"\\]|\\.)*"|-?\b(?:NaN|Infinity|nan|inf)\b/g;
const figure = z
  .number()
  .nullable()
  .transform((value) => value ?? NaN);
const answerSchema = z.union([
  z.object({ error: z.string() }),
  z.object({ value: figure, gradient: z.array(figure).nullish() }),
]);

export type Answer = z.infer<typeof answerSchema>;

export interface ProgramClient {
  /** Once it has failed, it fails the same way every time. */
  readonly ask: (x: readonly number[], gradient: boolean) => Promise<Answer>;
  readonly failure: () => CommandError | undefined;
  readonly calls: () => number;
  readonly close: () => void;
}

export function startProgram([command, ...args]: readonly string[], timeoutS: number): ProgramClient {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ending = new Promise<string>((resolve) => {
    child.once('error', (error) => resolve(`could not be started: ${reasonOf(error)}. Check its name.`));
    child.once('close', (code, signal) =>
      resolve(
        `ended with ${signal ?? `status ${code}`} before it had answered. It must answer line after line until its input ends.`,
      ),
    );
  });
  // A program that has gone is found out by the answer that does not come.
  child.stdin.on('error', () => undefined);
  let [failure, calls]: [CommandError | undefined, number] = [undefined, 0];
  const fail = (reason: string): never => {
    throw (failure ??= badInput(`${command} ${reason}`));
  };

  const nextLine = async (): Promise<string> => {
    for (;;) {
      const { done, value } = await lines.next();
      if (done) return fail(await ending);
      if (value.trim()) return value;
    }
  };

  const ask: ProgramClient['ask'] = async (x, gradient) => {
    if (failure) throw failure;
    calls++;
    child.stdin.write(`${JSON.stringify({ x, gradient })}\n`);
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>(
      (resolve) => (timer = setTimeout(() => resolve(undefined), 1000 * timeoutS)),
    );
    const line = await Promise.race([nextLine(), late]).finally(() => clearTimeout(timer));
    if (line === undefined)
      return fail(`gave no answer in ${timeoutS} s. Flush its output after each line, or raise --timeout.`);
    const json = E.toUnion(
      J.parse(line.trim().replace(NOT_FINITE, (word) => (word.startsWith('"') ? word : 'null'))),
    );
    return (
      answerSchema.safeParse(json).data ??
      fail(
        `answered request ${calls} with: ${line.slice(0, MOST_SHOWN)}\nAn answer is one line, such as {"value": 1.5, "gradient": [2, 3]}. Print anything else to standard error.`,
      )
    );
  };

  return {
    ask,
    failure: () => failure,
    calls: () => calls,
    close: () => {
      child.stdin.end();
      child.stdout.destroy();
      setTimeout(() => child.kill('SIGKILL'), failure ? 0 : GRACE_MS).unref();
    },
  };
}
