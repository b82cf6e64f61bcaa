import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import type { useCommand } from './command.js';

/** Starts a command that serves the page on a free port of this machine, and stops it when the test ends. */
export async function served(ductwave: Pick<ReturnType<typeof useCommand>, 'start'>, args: string[]) {
  const child = ductwave.start([...args, '--port', '0']);
  const closed = once(child, 'close');
  onTestFinished(async () => void (child.kill('SIGKILL'), await closed));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));

  const printed = async (name: 'stdout' | 'stderr', pattern: RegExp) => {
    while (!pattern.test(output[name]))
      if (
        (await Promise.race([once(child[name], 'data').then(() => true), closed.then(() => false)])) ===
          false &&
        !pattern.test(output[name])
      )
        throw new Error(`The command ended without printing ${pattern}:\n${output.stderr}`);
    return pattern.exec(output[name])!;
  };
  const [url] = await printed('stderr', /(?<=The page is at )\S+(?=\n)/);
  return { child, closed, output, printed, url };
}
