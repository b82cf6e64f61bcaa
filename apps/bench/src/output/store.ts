import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Results } from '../results.js';
import { reportText } from './markdown.js';

export function loadResults(folder: string): Results {
  const file = join(folder, 'results.json');
  if (!existsSync(file)) return { version: 1, suites: {} };
  try {
    const results = JSON.parse(readFileSync(file, 'utf8')) as Results;
    if (results.version === 1 && results.suites) return results;
  } catch {
    // Refused below, like any other content that is not ours.
  }
  throw new Error(
    `${file} holds no results of this version: remove it, or choose another folder with --out.`,
  );
}

export function saveResults(folder: string, results: Results): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'results.json'), `${JSON.stringify(results, null, 2)}\n`);
  writeFileSync(join(folder, 'results.md'), reportText(results));
}

export async function saveCharts(folder: string, { suites }: Results): Promise<void> {
  // Loaded late: a child's peak memory starts at its parent's size.
  const { chartSvg } = await import('./chart.js');
  for (const [name, { chart }] of Object.entries(suites)) {
    if (chart) writeFileSync(join(folder, `${name}.svg`), chartSvg(chart));
  }
}
