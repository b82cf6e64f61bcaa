import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../../../tools/test/support/chromium.js';
import { root, useCommand } from '../../../runner/test/support/command.js';

/** A guard against hangs, not a measure of speed. */
export const PATIENCE = { timeout: 120_000 };
export const [DESKTOP, PHONE] = [
  { width: 1280, height: 900 },
  { width: 375, height: 720 },
];

export const example = (path: string) => readFileSync(join(root, 'examples', path), 'utf8');

/** The command, and a way to open its page. Each page must raise no error, and ask for nothing outside its own folder. */
export function usePage() {
  const ductwave = useCommand();
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  async function open({ url = '', viewport = DESKTOP, hasTouch = false } = {}) {
    const folder = url || `${pathToFileURL(join(dirname(ductwave.bin), 'web'))}/`;
    const context = await browser.newContext({ viewport, hasTouch, offline: !url });
    const page = await context.newPage();
    const faults: string[] = [];
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on(
      'request',
      (request) =>
        request.url().startsWith(folder) || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url || `${folder}index.html`);
    return page;
  }
  return { ductwave, open };
}

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const shows = (locator: Locator, text: string | RegExp) =>
  expect.poll(() => locator.innerText(), PATIENCE).toMatch(text);
export const scenarioText = (page: Page) => page.getByLabel('Scenario text').inputValue();

/** Waits for the fine pictures of a scenario whose text matches. */
export async function settled(page: Page, text: string | RegExp = '') {
  await expect.poll(() => scenarioText(page), PATIENCE).toMatch(text);
  await shows(page.getByLabel('State of the pictures'), 'Up to date.');
}

export async function saved(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

export async function drop(page: Page, files: Record<string, string | Uint8Array>) {
  const dataTransfer = await page.evaluateHandle(
    (list) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of list) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]] as const),
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

export const rowsOf = (table: Locator) =>
  table
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));

/** The browser and Node round a few operations differently, so numbers agree only so far. */
export function expectSameCsv(found: string, expected: string, digits: number) {
  const cellsOf = (csv: string, number) =>
    csv.split(/[,\n]/).map((cell) => (cell && Number.isFinite(Number(cell)) ? number(Number(cell)) : cell));
  expect(cellsOf(found, Number)).toEqual(cellsOf(expected, (value) => expect.closeTo(value, digits)));
}

/** Presses Tab until `target` has the focus. */
export async function tabTo(page: Page, target: Locator) {
  for (
    let presses = 0;
    !(await target.evaluate((element) => element === document.activeElement));
    presses++
  ) {
    expect(presses, `${target} cannot be reached by Tab`).toBeLessThan(80);
    await page.keyboard.press('Tab');
  }
}
