// Draws the tutorials' pictures again, by running their commands: npx tsx docs/images/draw-tutorials.ts
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../test/support/markdown.js';
import { follow, tutorials } from '../test/support/tutorial.js';

// Inside the checkout, so that the build finds node_modules.
mkdirSync(join(root, 'tmp'), { recursive: true });
const home = mkdtempSync(join(root, 'tmp', 'pictures-'));
const dist = join(home, 'dist');

try {
  execFileSync(process.execPath, ['tools/build.mjs', '--skip-types', '--out', dist], { cwd: root });
  for (const page of tutorials) {
    const place = { bin: join(dist, 'ductwave.js'), folder: mkdtempSync(join(home, 'tutorial-')) };
    for (const { path, svg } of follow(page, place).pictures) {
      writeFileSync(join(root, path), svg);
      console.log(`Wrote ${path}`);
    }
  }
} finally {
  rmSync(home, { recursive: true, force: true });
}
