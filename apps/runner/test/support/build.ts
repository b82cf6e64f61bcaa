// One build for all test files and runs. Its folder is named by what it was built from, so it is never stale.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from 'node:fs';
import { join } from 'node:path';

const SOURCE_FOLDERS = ['libs', 'apps', 'tools', 'examples'];
const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.base.json'];
/** Another run may still be using an older build, so each is kept this long after its last use. */
const KEPT_MS = 3_600_000;

const sourcesIn = (root: string, folder: string): string[] =>
  readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return [path];
    return entry.name === 'test' ? [] : sourcesIn(root, path);
  });

function fingerprint(root: string): string {
  const hash = createHash('sha256');
  for (const path of [...SETTINGS, ...SOURCE_FOLDERS.flatMap((folder) => sourcesIn(root, folder))].sort())
    hash
      .update(`${path}\0`)
      .update(readFileSync(join(root, path)))
      .update('\0');
  return hash.digest('hex').slice(0, 16);
}

function removeUnused(builds: string): void {
  for (const name of readdirSync(builds)) {
    const usedMs = statSync(join(builds, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - usedMs > KEPT_MS) rmSync(join(builds, name), { recursive: true, force: true });
  }
}

/** Builds aside and then renames, so that no other process sees half a build. */
function buildInto(folder: string, root: string): void {
  const draft = mkdtempSync(`${folder}-`);
  try {
    execFileSync(process.execPath, ['tools/build.mjs', '--skip-types', '--out', draft], { cwd: root });
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    // Another process may have been first.
    if (!existsSync(folder)) throw error;
  }
}

/** The folder that holds a build of the checkout at `root`, as it is now. */
export function currentBuild(root: string): string {
  // Inside the checkout, so that the build finds node_modules.
  const builds = join(root, 'tmp', 'builds');
  const folder = join(builds, fingerprint(root));
  mkdirSync(builds, { recursive: true });
  if (!existsSync(folder)) buildInto(folder, root);
  utimesSync(folder, new Date(), new Date());
  removeUnused(builds);
  return folder;
}
