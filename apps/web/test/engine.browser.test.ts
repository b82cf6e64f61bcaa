import { expect, it } from 'vitest';
import { rowsOf, shows, tabTo, usePage } from './support/page.js';

const { open } = usePage();

async function typeInto(page, label, text) {
  await tabTo(page, page.getByLabel(label, { exact: true }));
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(text);
}

it('gives a typed function’s formula, verdict and costs, by keyboard', async () => {
  const page = await open();
  await tabTo(page, page.getByRole('tab', { name: 'Coverage' }));
  await page.keyboard.press('End');
  await typeInto(page, 'Function', '([a, b]) => a * Math.exp(b)');
  await shows(page.getByLabel('Formulas'), '∂f/∂b = a * exp(b)');
  await shows(page.getByLabel('Verdict'), 'Right: 2 of 2');
  await shows(page.getByLabel('Cost'), 'Timed in this browser');
  const rows = await rowsOf(page.getByLabel('Cost'));
  expect(
    rows.filter(([, , , ms]) => Number(ms) > 0).map(([, method, compiled]) => `${method} ${compiled}`),
  ).toEqual(expect.arrayContaining(['forward no', 'reverse no', 'forward yes', 'reverse yes']));

  await typeInto(page, 'Your gradient', '([a, b]) => [Math.exp(b), Math.exp(a)]');
  await shows(page.getByLabel('Verdict'), /Wrong in 1 of 2 entries: gradient\[1\]/);
});

it('shows a fault’s place as text, and is not held up by a function that never ends', async () => {
  const page = await open();
  await page.getByRole('tab', { name: 'Engine' }).click();
  const source = page.getByLabel('Function', { exact: true });
  await source.fill('x => <img src=x>');
  await shows(page.getByRole('alert'), /line 1, column 6:\n {2}x => <img src=x>/);
  expect(await page.locator('img').count()).toBe(0);

  await source.fill('x => { while (true) {} }');
  // Long enough for the page to start on it.
  await page.waitForTimeout(1500);
  await source.fill('([x, y]) => x / y');
  await shows(page.getByLabel('Formulas'), '∂f/∂x = 1 / y');
});
