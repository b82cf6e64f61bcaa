// The built page in headless Chromium: from a key that moves a handle to the new picture on the screen.
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../../../tools/test/support/chromium.js';
import { median } from '../clock.js';
import { atMost, type Findings, type Settings } from '../results.js';
import { quickestLoopSeconds } from '../yardsticks/quickest-loop.js';

const PAGE = 'dist/web/index.html';
const PRESSES = 9;
const HANDLES = { 'the air': /^Air at 5\d/, 'the antenna': /^Antenna/, 'a receiver': /^Receiver, 5\d/ };

interface Delays {
  readonly roughMs: number;
  readonly fineMs: number;
  /** The longest wait between two frames: how long the page could not answer. */
  readonly frameMs: number;
}

/** Runs in the page. */
function timePress(): Promise<Delays> {
  const state = document.querySelector('[aria-label="State of the pictures"]');
  const startMs = performance.now();
  let [roughMs, frameMs, lastMs] = [NaN, 0, startMs];
  document.activeElement?.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp', bubbles: true }));
  return new Promise((resolve) => {
    const onFrame = (): void => {
      const [nowMs, text] = [performance.now(), state?.textContent ?? ''];
      [frameMs, lastMs] = [Math.max(frameMs, nowMs - lastMs), nowMs];
      if (Number.isNaN(roughMs) && text.includes('rough')) roughMs = nowMs - startMs;
      if (roughMs >= 0 && text.includes('Up to date')) resolve({ roughMs, fineMs: nowMs - startMs, frameMs });
      else requestAnimationFrame(onFrame);
    };
    requestAnimationFrame(onFrame);
  });
}

async function delaysOf(page: Page, name: RegExp, presses: number): Promise<Delays[]> {
  await page.getByRole('button', { name }).focus();
  const delays: Delays[] = [];
  while (delays.length < presses) delays.push(await page.evaluate(timePress));
  return delays;
}

export async function pageSuite({ quick }: Settings): Promise<Findings> {
  if (!existsSync(PAGE)) throw new Error(`There is no ${PAGE}. Run npm run build first.`);
  const loopMs = 1e3 * quickestLoopSeconds();
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    await page.goto(pathToFileURL(PAGE).href);
    const firstMs = await (
      await page.waitForFunction(() => document.querySelector('.handle') && performance.now())
    ).jsonValue();
    await page.getByText('Up to date.').waitFor();
    const rows: [string, ...number[]][] = [];
    for (const [what, name] of Object.entries(HANDLES)) {
      const delays = await delaysOf(page, name, quick ? 1 : PRESSES);
      const all = (part: keyof Delays): number[] => delays.map((each) => each[part]);
      const roughMs = median(all('roughMs'));
      rows.push([
        what,
        roughMs,
        roughMs / loopMs,
        Math.max(...all('roughMs')),
        median(all('fineMs')),
        Math.max(...all('frameMs')),
      ]);
    }
    return {
      table: {
        columns: [
          'Moving',
          'Rough picture, ms',
          'Plain loops',
          'Slowest, ms',
          'Fine picture, ms',
          'Longest frame, ms',
        ],
        rows,
      },
      targets: [
        atMost("ms to the page's rough picture", Math.max(...rows.map(([, roughMs]) => roughMs)), 100),
      ],
      notes: [
        `Chromium ${browser.version()}. From opening the page to its first picture took ${Number(firstMs).toFixed(0)} ms.`,
      ],
    };
  } finally {
    await browser.close();
  }
}
