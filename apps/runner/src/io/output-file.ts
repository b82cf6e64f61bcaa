import * as fs from 'node:fs';
import { dirname } from 'node:path';
import {
  comparable,
  destinationOf,
  inheritedDescriptor,
  isDevice,
  isSameFile,
  statOf,
} from './destination.js';
import { badInput, runFailure } from '../../../common/src/errors.js';
import { reasonOf } from './reason.js';
import { renamePatiently, takeOverAccess } from './replace.js';

export { isDevice };

type Content = string | Uint8Array;

/** Runs `action`, and words its failure for the user. */
export function writing<A>(path: string, action: () => A, remedy = ''): A {
  try {
    return action();
  } catch (error) {
    throw runFailure(`cannot write ${path}: ${reasonOf(error)}${remedy}`);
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
  const file = statOf(path);
  return inputs.some((input) => input.isFile() && isSameFile(input, file));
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
    const touched = isDevice(path) ? [] : [destinationOf(path), draftPathOf(path)];
    const input = [path, ...touched].find(isInput);
    if (input) throw badInput(`${input} is an input of this run. Name another file to write.`);
    if (touched.some((name) => outputs.has(comparable(name))))
      throw badInput(`${path} is named for two outputs. Give each its own file.`);
    for (const name of touched) outputs.add(comparable(name));
  }
}

/** A file written piece by piece as PATH.partial, which takes the place of PATH only when it is whole. */
export interface Draft {
  readonly append: (content: Content) => void;
  readonly publish: () => void;
  /** Leaves PATH as it was, and returns the name that the pieces are kept under. */
  readonly abandon: () => string;
}

function openDevice(path: string): Draft {
  const inherited = inheritedDescriptor(path);
  const descriptor = inherited ?? writing(path, () => fs.openSync(path, 'w'));
  const close = (): string => {
    if (inherited === undefined) writing(path, () => fs.closeSync(descriptor));
    return path;
  };
  return {
    append: (content) => writing(path, () => fs.writeFileSync(descriptor, content)),
    publish: close,
    abandon: close,
  };
}

export function startDraft(path: string): Draft {
  if (writing(path, () => isDevice(path))) return openDevice(path);
  return writing(path, () => {
    const [destination, draftPath, earlier] = [destinationOf(path), draftPathOf(path), statOf(path)];
    fs.rmSync(draftPath, { force: true });
    const descriptor = fs.openSync(draftPath, 'wx', earlier && Number(earlier.mode));
    if (earlier) takeOverAccess(descriptor, earlier);
    return {
      append: (content) => writing(path, () => fs.writeFileSync(descriptor, content)),
      publish: () => {
        writing(path, () => {
          fs.fsyncSync(descriptor);
          fs.closeSync(descriptor);
        });
        const remedy = `. Close any program that has it open; what it should hold is in ${draftPath}.`;
        writing(path, () => renamePatiently(draftPath, destination), remedy);
      },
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
