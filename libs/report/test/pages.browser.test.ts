import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { decode } from 'fast-png';
import { afterAll, describe, expect, it } from 'vitest';
import { launchChromium } from '../../../tools/test/support/chromium.js';
import { AWKWARD_TEXT, pagesWith } from './fixtures.js';
import { titlesOf } from './reading.js';

const browser = await launchChromium();
afterAll(() => browser.close());

async function open(html, width) {
  const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('request', (request) => /^(data|blob):/.test(request.url()) || complaints.push(request.url()));
  await page.setContent(html);
  return { page, complaints };
}

/** Runs in the page: the texts of the drawings on show that are too small, cut off or written over another. */
function unreadableTexts() {
  const overlap = (a, b) =>
    a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 3 && b.top < a.bottom - 3;
  return [...document.querySelectorAll('svg[role=img]')]
    .filter((svg) => svg.getClientRects().length > 0)
    .flatMap((svg) => {
      const frame = svg.getBoundingClientRect();
      const texts = [...svg.querySelectorAll('text')].filter((text) => text.textContent);
      const boxes = texts.map((text) => text.getBoundingClientRect());
      return texts
        .filter((text, i) => {
          const sizePx =
            (parseFloat(getComputedStyle(text).fontSize) * frame.width) / svg.viewBox.baseVal.width;
          const { left, right, top, bottom } = boxes[i];
          const isCut =
            left < frame.left - 1 ||
            right > frame.right + 1 ||
            top < frame.top - 1 ||
            bottom > frame.bottom + 1;
          return sizePx < 9.5 || isCut || boxes.some((box, j) => j !== i && overlap(box, boxes[i]));
        })
        .map((text) => `${svg.getAttribute('aria-label')}: ${text.textContent}`);
    });
}

describe.each([
  ['desktop', 1280],
  ['phone', 390],
])('on a %s', (_device, width) => {
  it.each(Object.entries(pagesWith(AWKWARD_TEXT)))('the %s page is readable offline', async (_name, draw) => {
    const { page, complaints } = await open(draw(), width);
    expect(await page.locator('svg[role=img]:visible').count()).toBe(await page.locator('figure').count());
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    expect(await page.evaluate(unreadableTexts)).toEqual([]);
    expect(await page.title()).toContain('<b>"north"</b>');
    expect(complaints).toEqual([]);
    await page.close();
  });
});

async function save(page, figure, format) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    figure.getByText(`Save ${format}`).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

describe('saving', () => {
  it('gives each figure as an SVG file that stands alone', async () => {
    const { page } = await open(pagesWith(AWKWARD_TEXT).study(), 1280);
    const figures = await page.locator('figure').all();
    expect(figures.length).toBeGreaterThan(5);
    for (const figure of figures.slice(0, 8)) {
      const { name, bytes } = await save(page, figure, 'SVG');
      const title = await page.evaluate((text) => {
        const file = new DOMParser().parseFromString(text, 'image/svg+xml');
        return (
          file.querySelector('parsererror')?.textContent ?? file.documentElement.getAttribute('aria-label')
        );
      }, bytes.toString());
      expect(title).toBe(await figure.locator('svg[role=img]:visible').getAttribute('aria-label'));
      expect(name).toMatch(/^[a-z\d-]+\.svg$/);
    }
  });

  it.each([
    [1280, 970],
    [390, 380],
  ])('at %i px gives a map as a PNG with its colours', async (width, drawnWidth) => {
    const { page, complaints } = await open(pagesWith('hill').simulate(), width);
    const { name, bytes } = await save(page, page.locator('figure').first(), 'PNG');
    const png = decode(bytes);
    expect([name, png.width]).toEqual(['path-loss.png', 3 * drawnWidth]);
    const at = png.channels * (Math.floor(0.3 * png.height) * png.width + Math.floor(0.25 * png.width));
    const [red, green, blue] = png.data.slice(at, at + 3);
    expect(Math.max(red, green, blue) - Math.min(red, green, blue)).toBeGreaterThan(50);
    expect(complaints).toEqual([]);
  });
});

it('draws the same figures when the library is bundled for a browser', async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('fixtures.ts', import.meta.url))],
    bundle: true,
    platform: 'browser',
    globalName: 'fixtures',
    write: false,
  });
  const { page, complaints } = await open('<!doctype html>', 1280);
  await page.addScriptTag({ content: outputFiles[0].text });
  const html = await page.evaluate('fixtures.pagesWith("hill").simulate()');
  expect(titlesOf(html)).toEqual(titlesOf(pagesWith('hill').simulate()));
  expect(html).toContain('data:image/png');
  expect(complaints).toEqual([]);
});
