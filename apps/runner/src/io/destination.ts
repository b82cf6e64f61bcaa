// Where the name of an output leads.
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const STANDARD_OUTPUTS = [1, 2];

export const statOf = (path: string): fs.BigIntStats | undefined =>
  fs.statSync(path, { bigint: true, throwIfNoEntry: false });

/** Windows gives every pipe, and the files of some drives, the number 0. */
export const isSameFile = (a: fs.BigIntStats, b: fs.BigIntStats | undefined): boolean =>
  a.ino !== 0n && a.ino === b?.ino && a.dev === b.dev;

/** The descriptor under which the shell has already opened this file, as for `--out /dev/stdout >> log`. */
export function inheritedDescriptor(path: string): number | undefined {
  const file = statOf(path);
  if (!file?.isFile()) return undefined;
  const named = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(resolve(path));
  if (named) return Number(named[1]);
  return STANDARD_OUTPUTS.find((descriptor) => isSameFile(file, fs.fstatSync(descriptor, { bigint: true })));
}

/** Devices, pipes and files that the shell has opened are written to, and never replaced. */
export const isDevice = (path: string): boolean =>
  statOf(path)?.isFile() === false || inheritedDescriptor(path) !== undefined;

/** Where a path leads once links are followed. The file need not exist, but its folder must. */
export function destinationOf(path: string): string {
  // A loop of links is refused here.
  if (statOf(path)) return fs.realpathSync(path);
  const folder = fs.realpathSync(dirname(path));
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? destinationOf(resolve(folder, fs.readlinkSync(path))) : join(folder, basename(path));
}

/** The usual drives of Windows and macOS ignore case. */
export const comparable = (path: string): string =>
  ['win32', 'darwin'].includes(process.platform) ? path.toLowerCase() : path;
