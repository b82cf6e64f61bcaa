import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { badInput, reasonOf, runFailure } from './errors.js';

type Content = string | Uint8Array;

const statOf = (path: string): fs.Stats | undefined => fs.statSync(path, { throwIfNoEntry: false });

/** Devices and pipes, such as /dev/null, are written to and never replaced. */
export const isDevice = (path: string): boolean => statOf(path)?.isFile() === false;

/** Where a path leads once links are followed. The file need not exist, but its folder must. */
const destinationOf = (path: string): string =>
  statOf(path) ? fs.realpathSync(path) : join(fs.realpathSync(dirname(path)), basename(path));

/** Runs `action`, and words its failure for the user. */
export function writing<A>(path: string, action: () => A): A {
  try {
    return action();
  } catch (error) {
    throw runFailure(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

function checkWritable(path: string): void {
  try {
    if (path === '' || path === '-') throw new Error('that is not the name of a file');
    if (statOf(path)?.isDirectory() || /[/\\]$/.test(path)) throw new Error('it is a folder');
    if (statOf(path)) fs.accessSync(path, fs.constants.W_OK);
    if (!isDevice(path)) fs.accessSync(dirname(destinationOf(path)), fs.constants.W_OK);
  } catch (error) {
    throw badInput(
      `cannot write ${path}: ${reasonOf(error)}. Name a file in a folder that you can write to.`,
    );
  }
}

const draftPathOf = (path: string): string => `${destinationOf(path)}.partial`;

const inputs: fs.BigIntStats[] = [];

/** Keeps `checkOutputs` from letting this run replace a file that it reads. */
export function protectInput(descriptor: number): void {
  inputs.push(fs.fstatSync(descriptor, { bigint: true }));
}

function isInput(path: string): boolean {
  const file = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
  return inputs.some(({ dev, ino }) => dev === file?.dev && ino === file.ino);
}

/**
 * Refuses outputs that cannot be written, or that would replace an input or each other.
 * Call it once the inputs are read and before any long work.
 */
export function checkOutputs(...paths: readonly (string | undefined)[]): void {
  const outputs = new Set<string>();
  for (const path of paths) {
    if (path === undefined) continue;
    checkWritable(path);
    if (isDevice(path)) continue;
    const destination = destinationOf(path);
    const input = [path, draftPathOf(path)].find(isInput);
    if (input) throw badInput(`${input} is an input of this run. Name another file to write.`);
    if (outputs.has(destination)) throw badInput(`${path} is named for two outputs. Give each its own file.`);
    outputs.add(destination);
  }
}

/** A file written piece by piece as PATH.partial, which takes the place of PATH only when it is whole. */
export interface Draft {
  readonly append: (content: Content) => void;
  readonly publish: () => void;
  /** Leaves PATH as it was, and returns the name that the pieces are kept under. */
  readonly abandon: () => string;
}

export function startDraft(path: string): Draft {
  return writing(path, () => {
    const inPlace = isDevice(path);
    const destination = inPlace ? path : destinationOf(path);
    const draftPath = inPlace ? path : draftPathOf(path);
    if (!inPlace) fs.rmSync(draftPath, { force: true });
    const descriptor = fs.openSync(draftPath, inPlace ? 'w' : 'wx', statOf(path)?.mode);
    return {
      append: (content) => writing(path, () => fs.writeFileSync(descriptor, content)),
      publish: () =>
        writing(path, () => {
          if (!inPlace) fs.fsyncSync(descriptor);
          fs.closeSync(descriptor);
          if (!inPlace) fs.renameSync(draftPath, destination);
        }),
      abandon: () => {
        fs.closeSync(descriptor);
        return draftPath;
      },
    };
  });
}

/** Whenever the process dies, `path` holds either what it held before or all of `content`. */
export function writeAtomically(path: string, content: Content): void {
  const draft = startDraft(path);
  draft.append(content);
  draft.publish();
}
