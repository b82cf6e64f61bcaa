// The worker's stand-in for a disk and a terminal: the files that the user has opened, and a list of warnings.
import type { Input } from 'ductwave/formats';
import { badInput, CommandError, messageOf } from '../../../common/src/errors.js';
import type { Host } from '../../../common/src/host.js';

/** A scenario as the user is editing it. */
export interface ScenarioText {
  readonly name: string;
  readonly text: string;
}

export interface Failed {
  readonly error: string;
}

export type Outcome<A> = Failed | { readonly value: A; readonly warnings: readonly string[] };

let files: ReadonlyMap<string, Input> = new Map();

export function setFiles(opened: ReadonlyMap<string, Input>): void {
  files = opened;
}

/** A browser does not tell a file's folder, so a path is matched by this. */
export const lastPartOf = (path: string): string => path.replace(/^.*[/\\]/s, '');

function hostOf(scenario: ScenarioText, warnings: Set<string>): Host {
  const paths = new Map<string, string>();
  const read = (path: string): Input => {
    if (path === scenario.name) return { name: path, content: scenario.text };
    const name = lastPartOf(path);
    const other = paths.get(name) ?? path;
    if (other !== path)
      throw badInput(
        `${other} and ${path} have one name, and the page knows no folders. Rename one of them.`,
      );
    paths.set(name, path);
    const file = files.get(name);
    if (!file) throw badInput(`${path} is not among the page's files. Drop it on the page.`);
    return file;
  };
  return {
    read,
    beside: (_, path) => path,
    warn: (...more) => more.forEach((warning) => warnings.add(warning)),
  };
}

export const failureOf = (error: unknown): Failed => ({
  error: error instanceof CommandError ? error.message : `${messageOf(error)}. This is a fault in ductwave.`,
});

/** Does what a command would, and gives its warnings with its result, or its error. */
export async function withHost<A>(
  scenario: ScenarioText,
  work: (host: Host) => A | Promise<A>,
): Promise<Outcome<A>> {
  const warnings = new Set<string>();
  try {
    const value = await work(hostOf(scenario, warnings));
    return { value, warnings: [...warnings] };
  } catch (error) {
    return failureOf(error);
  }
}
