import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import {
  FLIGHT_VARIABLES,
  geoTiff,
  netcdf4,
  sheetRows,
  workbookParts,
  zip,
} from '../../../libs/formats/test/binary-files.js';
import { jsonLines } from '../../runner/test/support/command.js';
import {
  button,
  drop,
  example,
  expectSameCsv,
  PATIENCE,
  PHONE,
  rowsOf,
  saved,
  scenarioText,
  settled,
  shows,
  tabTo,
  usePage,
} from './support/page.js';

const { ductwave, open } = usePage();

const mapOf = (page) => page.locator('.scene figure.wide image').first().getAttribute('href');
const specOf = async (page) => parse(await scenarioText(page));

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function dragBy(page, handle, rightPx, upPx) {
  const [x, y] = await centreOf(handle);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + rightPx, y - upPx, { steps: 5 });
  await page.mouse.up();
}

/** The page's table is what the command gives for the scenario that the page saves. */
async function expectTheCommandsLosses(page) {
  const { name, text } = await saved(page, 'Save scenario');
  const { stdout, stderr, status } = ductwave.run([
    'simulate',
    ductwave.write(name, text),
    '--json',
    '--out',
    'out.csv',
  ]);
  expect(status, stderr).toBe(0);
  const shown = (await rowsOf(page.getByRole('table'))).map(([, , lossDb]) => Number(lossDb));
  expect(shown).toEqual(jsonLines(stdout).map(({ totalLossDb }) => expect.closeTo(totalLossDb, 1)));
}

describe('dragging', () => {
  it('redraws while the pointer is down, and ends where the pointer does', async () => {
    const page = await open();
    await settled(page);
    const [before, handle] = [await mapOf(page), button(page, /^Air at 50 m/)];
    const [x, y] = await centreOf(handle);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 80, y + 20, { steps: 5 });
    await expect.poll(() => mapOf(page), PATIENCE).not.toBe(before);
    await page.mouse.up();
    await settled(page, /heightsM:\s+\[ 0, 25, 3\d/);
    const [endX, endY] = await centreOf(button(page, /^Air at 3\d/));
    expect(Math.hypot(endX - x - 80, endY - y - 20)).toBeLessThan(3);
    await expectTheCommandsLosses(page);

    await button(page, 'Undo').click();
    expect(await scenarioText(page)).toBe(example('paper/scenario.yaml'));
  });

  it('moves the antenna, a receiver without its mast, and then the mast', async () => {
    const page = await open();
    await settled(page);
    await dragBy(page, button(page, /^Antenna/), 30, 40);
    await settled(page, /heightM: 3\d/);
    await dragBy(page, button(page, /^Receiver, 100 m/), 3, 40);
    await settled(page, /rangeM: 5000, .* 90, 12\d/);
    await dragBy(page, button(page, /^Receiver, 50 m/), -140, 2);
    await settled(page, /rangeM: 39\d0, .* 40, 50, 60/);

    await expectTheCommandsLosses(page);
    expectSameCsv((await saved(page, 'Save receivers (CSV)')).text, ductwave.read('out.csv'), 3);
    expect((await saved(page, 'Save report')).text).toContain(
      '<title>Simulated field: scenario.yaml</title>',
    );
    await page.reload();
    await settled(page, /rangeM: 39\d0/);
  });

  it('works by keyboard alone, as does reading the map', async () => {
    const page = await open();
    await settled(page);
    await tabTo(page, button(page, /^Air at 50 m/));
    for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowUp', 'Shift+ArrowUp']) await page.keyboard.press(key);
    await button(page, 'Air at 51.1 m, 325.8 M units').waitFor();
    await tabTo(page, page.getByRole('application'));
    await page.keyboard.press('ArrowRight');
    await shows(page.getByLabel('Loss under the pointer'), /^2.7 km, 7\d m high: loss (about )?1\d\d/);
    await tabTo(page, button(page, /^Antenna/));
    await page.keyboard.press('ArrowUp');
    await tabTo(page, page.getByLabel('Frequency (MHz)'));
    await page.keyboard.type('1500');
    await page.keyboard.press('Enter');
    await settled(page, /1.5e\+9/);
    expect((await specOf(page)).source).toMatchObject({ frequencyHz: 1.5e9, heightM: 11 });
  });
});

it('reads out the loss that the command gives at the place under the pointer', async () => {
  const page = await open();
  await settled(page);
  const { x, y, width, height } = await page.getByRole('application').boundingBox();
  await page.mouse.move(x + (width * 4) / 5.2, y + (height * 100) / 150);
  const readout = await page.getByLabel('Loss under the pointer').innerText();
  const [km, heightM, lossDb] = /^(\S+) km, (\S+) m high: loss (\S+) dB/.exec(readout).slice(1).map(Number);
  expect([Math.abs(km - 4) < 0.02, Math.abs(heightM - 50) <= 1]).toEqual([true, true]);
  const there = {
    ...parse(example('paper/scenario.yaml')),
    receivers: [{ rangeM: 1000 * km, heightsM: [heightM] }],
  };
  const [{ totalLossDb }] = jsonLines(
    ductwave.run(['simulate', ductwave.write('s.json', there), '--json']).stdout,
  );
  expect(lossDb).toBeCloseTo(totalLossDb, 0);
});

it('answers while a costly map is being made, and drops that map when the scenario changes', async () => {
  const page = await open();
  const far = example('paper/scenario.yaml')
    .replace('5000', '400000')
    .replace('3.0e9', '3.0e10')
    .replace('[2, ', '[5000, ');
  await page.getByLabel('Scenario text').fill(far);
  await button(page, /^Receiver, 5000 m/).waitFor();
  await shows(page.getByLabel('State of the pictures'), 'Sharpening');
  await expect.poll(() => page.workers().length, PATIENCE).toBe(2);
  await page.getByLabel('Scenario text').fill(example('link/link.yaml'));
  await settled(page);
  await expectTheCommandsLosses(page);
});

describe('dropped files', () => {
  const dropped = async (page, name, content) => {
    writeFileSync(ductwave.path(name), content);
    await drop(page, { [name]: content });
    await settled(page, name);
    await expectTheCommandsLosses(page);
  };

  it('become the air, the terrain and the pattern, packed or not', async () => {
    const page = await open();
    await dropped(page, 'buoy.csv.gz', gzipSync(example('link/buoy.csv')));
    await page.getByLabel('Profile of the file').fill('30');
    await page.keyboard.press('Enter');
    await settled(page, 'index: 30');
    await dropped(page, 'sonde.nc', await netcdf4(FLIGHT_VARIABLES));
    await dropped(page, 'beam.csv', 'angle_deg;gain_db\r\n-4;-20,5\r\n0;0\r\n4;-20,5\r\n');
    await dropped(
      page,
      'hill.xlsx',
      await zip(workbookParts({ Path: sheetRows(['range_m', 'height_m'], [0, 0], [2500, 9], [6000, 2]) })),
    );
    expect(await specOf(page)).toMatchObject({
      profile: { file: 'sonde.nc' },
      source: { pattern: { file: 'beam.csv' } },
      terrain: { file: 'hill.xlsx' },
    });
  });

  it('ask for the ends of a path that is cut from a tile', async () => {
    const page = await open();
    await page.getByLabel('Scenario text').fill(example('paper/scenario.yaml').replace('5000', '1000'));
    const tile = geoTiff([[10], [30]], { packing: 'deflate' });
    writeFileSync(ductwave.path('dem.tif'), tile);
    await drop(page, { 'dem.tif': tile });
    await shows(page.getByRole('alert'), /terrain.from.latitudeDeg is missing/);
    const ends = { 'from: lat': '44.995', 'from: lon': '7.005', 'to: lat': '44.985', 'to: lon': '7.005' };
    for (const [field, degrees] of Object.entries(ends)) {
      await page.getByLabel(`Path ${field}`).fill(degrees);
      await page.keyboard.press('Enter');
    }
    await settled(page, /44.985,\s+longitudeDeg/);
    await expectTheCommandsLosses(page);
  });

  it('are refused in the command’s words, and the pictures are marked as out of date', async () => {
    const page = await open();
    await settled(page);
    const content = 'height_m,m\n0,330\n50,<img src=x>\n';
    await drop(page, { '<b>air.csv': content });
    await shows(page.getByRole('log'), '<b>air.csv is open, but not yet in use');
    await page.getByLabel('Use of <b>air.csv').selectOption('as the air');
    await button(page, 'Use <b>air.csv').click();
    const message = await page.getByRole('alert').innerText();
    expect(await page.getByLabel('State of the pictures').innerText()).toBe('Out of date.');
    expect([await page.locator('img, b').count(), await page.getByRole('table').count()]).toEqual([0, 0]);

    // Windows has no file of the page's name.
    const asOnDisk = (text) => text.replaceAll('<b>air', 'air');
    ductwave.write('air.csv', content);
    ductwave.write('scenario.yaml', asOnDisk(await scenarioText(page)));
    expect(`error: ${asOnDisk(message)}\n`).toBe(ductwave.run(['simulate', 'scenario.yaml']).stderr);

    await button(page, 'Undo').click();
    await settled(page);
  });

  it('may be a scenario, whose own files are asked for by name', async () => {
    const page = await open();
    const text = example('power/link.yaml').replace('profile: standard', 'profile: { file: data/air.csv }');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, 'Open files…').press('Enter'),
    ]);
    await chooser.setFiles({
      name: 'coast.yml',
      mimeType: 'text/plain',
      buffer: Buffer.from(`\uFEFF${text}`, 'utf16le'),
    });
    await shows(page.getByRole('alert'), "data/air.csv is not among the page's files. Drop it on the page.");
    await drop(page, { 'air.csv': 'height_m,m\n0,330\n20,325\n100,335\n' });
    await settled(page);
    expect(await saved(page, 'Save scenario')).toEqual({ name: 'coast.yaml', text });
  });
});

it('draws every example, with nothing wider than a phone', async () => {
  const page = await open({ viewport: PHONE, hasTouch: true });
  const examples = page.getByLabel('Example', { exact: true });
  const titles = await examples.locator('option').allInnerTexts();
  expect(titles.length).toBeGreaterThan(4);
  for (const title of titles) {
    await examples.selectOption(title);
    await settled(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(PHONE.width);
  }
});
