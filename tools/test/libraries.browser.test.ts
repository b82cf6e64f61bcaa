import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as formats from 'ductwave/formats';
import * as inversion from 'ductwave/inversion';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from './support/chromium.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const example = (name) => ({ name, content: readFileSync(`${root}examples/paper/${name}`, 'utf8') });

/** Runs both here and in the page, so it may use nothing but its arguments. */
function trackOneStep({ formats, inversion }, [scenarioFile, measurementsFile]) {
  const { scenario, steps } = formats.readMeasurements(
    measurementsFile,
    formats.readScenario(scenarioFile).right,
  ).right;
  const tracker = inversion.createTracker(scenario).right;
  return tracker.step(tracker.initial, steps[1]).right.estimate;
}

it('bundles every library for a browser, where it tracks a profile as Node does', async () => {
  const contents = readdirSync(`${root}libs`)
    .map((name) => `export * as ${name} from 'ductwave/${name}';`)
    .join('\n');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    tsconfig: `${root}tsconfig.json`,
    bundle: true,
    platform: 'browser',
    globalName: 'ductwave',
    write: false,
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });

  const files = [example('scenario.yaml'), example('measurements.csv')];
  const inBrowser = await page.evaluate(`(${trackOneStep})(ductwave, ${JSON.stringify(files)})`);
  const inNode = trackOneStep({ formats, inversion }, files);
  expect(inBrowser.status).toBe('ok');
  expect(inBrowser.m).toEqual(inNode.m.map((m) => expect.closeTo(m, 4)));
});
