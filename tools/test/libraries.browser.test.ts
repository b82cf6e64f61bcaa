import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as formats from 'ductwave/formats';
import * as inversion from 'ductwave/inversion';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import {
  FLIGHT_VARIABLES,
  geoTiff,
  netcdf4,
  sheetRows,
  workbookParts,
  zip,
} from '../../libs/formats/test/binary-files.js';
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

async function pageWithLibraries(head = '') {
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
  await page.setContent(`<head>${head}</head>`);
  await page.addScriptTag({ content: outputFiles[0].text });
  return page;
}

it('bundles every library for a browser, where it tracks a profile as Node does', async () => {
  const page = await pageWithLibraries();
  const files = [example('scenario.yaml'), example('measurements.csv')];
  const inBrowser = await page.evaluate(`(${trackOneStep})(ductwave, ${JSON.stringify(files)})`);
  const inNode = trackOneStep({ formats, inversion }, files);
  expect(inBrowser.status).toBe('ok');
  expect(inBrowser.m).toEqual(inNode.m.map((m) => expect.closeTo(m, 4)));
});

/** Like `trackOneStep`, it runs in both places. */
async function readBinary({ formats }, files) {
  const read = [];
  for (const bytes of files)
    read.push((await formats.unpack({ name: 'a', content: Uint8Array.from(bytes) })).right);
  const [from, to] = [44.995, 44.985].map((latitudeDeg) => ({ latitudeDeg, longitudeDeg: 7.005 }));
  return [
    formats.cutTerrain([read[0]], { from, to }).right.heightsM,
    ...read.slice(1).map((file) => formats.readProfiles(file).right.profiles[0].profile.heightsM),
  ];
}

it('unpacks binary files in a browser as Node does', async () => {
  const files = [
    geoTiff([[10], [30]], { packing: 'deflate' }),
    gzipSync(await netcdf4(FLIGHT_VARIABLES)),
    await zip(workbookParts({ Air: sheetRows(['height_m', 'm'], [0, 330], [100, 341]) })),
  ].map((bytes) => [...bytes]);
  const page = await pageWithLibraries();
  expect(await page.evaluate(`(${readBinary})(ductwave, ${JSON.stringify(files)})`)).toEqual(
    await readBinary({ formats }, files),
  );
});

it('compiles more functions than a browser has memories for', async () => {
  const page = await pageWithLibraries();
  const total = await page.evaluate(`Array.from({ length: 300 }, (_, i) =>
    ductwave.autodiff.compileValue((S, [x]) => S.mul(x, i), 1).right).reduce((sum, f) => sum + f([2]), 0)`);
  expect(total).toBe(299 * 300);
});

it('differentiates plain JavaScript where a page forbids eval, and says why it cannot compile there', async () => {
  const page = await pageWithLibraries(
    `<meta http-equiv="Content-Security-Policy" content="script-src 'unsafe-inline'">`,
  );
  // From a script of the page's own, since the policy does not bind what the test evaluates.
  await page.addScriptTag({
    content: `const f = ductwave.plain.plain(([a, b]) => a * b);
      window.found = [ductwave.autodiff.gradient(f, [3, 4]), ductwave.autodiff.compileGradient(f, 2).left];`,
  });
  expect(await page.evaluate('found')).toEqual([
    [4, 3],
    { kind: 'no-webassembly', message: expect.stringMatching(/wasm-unsafe-eval/) },
  ]);
});
