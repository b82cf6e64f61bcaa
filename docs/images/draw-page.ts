// Takes the pictures of the web page, after a build: npx tsx docs/images/draw-page.ts
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../../tools/test/support/chromium.js';

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const STRONGEST_DUCT_STEP = 19;
const WINDOW = { width: 1200, height: 640 };

const browser = await launchChromium();
const page = await browser.newPage({ viewport: WINDOW });
await page.goto(new URL('../../dist/web/index.html', import.meta.url).href);

await page.getByRole('tab', { name: 'Track' }).click();
await page.getByRole('button', { name: 'Run' }).click();
await page.getByText('Steps flagged').locator('..').getByText('of 40').waitFor();
await page.getByLabel('Time step').fill(String(STRONGEST_DUCT_STEP));
await page.getByRole('heading', { name: `Ducts at time ${STRONGEST_DUCT_STEP}` }).waitFor();
const y = (await page.getByLabel('Results').boundingBox())?.y ?? 0;
await page.screenshot({ path: beside('page-track.png'), fullPage: true, clip: { ...WINDOW, x: 0, y } });

await page.getByRole('tab', { name: 'Coverage' }).click();
await page.getByLabel('Example', { exact: true }).selectOption('A duct that reaches past the horizon');
await page.getByText('Up to date.').waitFor();
await page.getByRole('application').hover({ position: { x: 480, y: 200 } });
await page.screenshot({ path: beside('page-coverage.png') });
await browser.close();
