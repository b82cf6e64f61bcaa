import { describe, expect, it } from 'vitest';
import { jsonLines } from '../../runner/test/support/command.js';
import { served } from '../../runner/test/support/served.js';
import {
  button,
  drop,
  example,
  expectSameCsv,
  PHONE,
  rowsOf,
  saved,
  shows,
  tabTo,
  usePage,
} from './support/page.js';

const { ductwave, open } = usePage();

const [SCENARIO, READINGS] = ['scenario.yaml', 'measurements.csv'].map((name) => example(`paper/${name}`));
const [HEADER, ...ROWS] = READINGS.trim().split('\n');
const RECEIVERS = 11;
const rowsAt = (from, to) => ROWS.slice(from * RECEIVERS, to * RECEIVERS);
const lines = (rows) => rows.map((row) => `${row}\n`).join('');

const stateOf = (page) => page.getByLabel('State of the run');
const stepOf = (page) => page.getByLabel('Step on show');
const tableUnder = (page, heading) =>
  page.locator('section', { has: page.locator('> h2', { hasText: heading }) }).last();

/** Runs the command line that the page shows, on files of the same names. */
async function commandOf(page, ...more) {
  const [, ...args] = (await page.locator('code').innerText()).split(' ');
  return ductwave.run([...args, ...more]);
}

describe('in the page', () => {
  it('tracks the first example by keyboard, as the command does, and scrubs through it', async () => {
    const page = await open();
    await tabTo(page, page.getByRole('tab', { name: 'Coverage' }));
    await page.keyboard.press('ArrowRight');
    await tabTo(page, button(page, 'Run'));
    await page.keyboard.press('Enter');
    await shows(stateOf(page), 'Finished: 40 of 40');
    await shows(stepOf(page), 'Step 40 of 40');

    for (const name of ['scenario.yaml', 'measurements.csv', 'truth.csv'])
      ductwave.write(name, example(`paper/${name}`));
    const steps = jsonLines((await commandOf(page, '--json', '--out', 'out.csv')).stdout);
    expectSameCsv((await saved(page, 'Save profiles (CSV)')).text, ductwave.read('out.csv'), 2);
    expect((await saved(page, 'Save report')).text).toContain(
      '<title>Tracked refractivity: scenario.yaml and measurements.csv</title>',
    );

    await page.getByLabel('Time step').press('Home');
    for (let i = 0; i < 19; i++) await page.keyboard.press('ArrowRight');
    await shows(stepOf(page), /Step 20 of 40, time 19: ok/);
    await shows(page.getByRole('figure').filter({ hasText: 'Profile at time 19' }), /95% band/);
    const [[type, , , deficit]] = await rowsOf(tableUnder(page, 'Ducts at time 19'));
    expect([type, parseFloat(deficit)]).toEqual([
      steps[19].ducts[0].type,
      expect.closeTo(steps[19].ducts[0].deficit, 0),
    ]);

    await page
      .getByRole('figure')
      .filter({ hasText: 'over time' })
      .locator('.frame')
      .click({ position: { x: 2, y: 50 } });
    await shows(stepOf(page), 'Step 1 of 40');
  });

  it.for([
    ['Track, then smooth', 'paper/scenario.yaml', lines([HEADER, ...rowsAt(0, 4)]), ''],
    ['Invert each time on its own', 'paper/scenario.yaml', lines([HEADER, ...rowsAt(19, 21)]), ''],
    ['Track from the scenario’s air', 'power/link.yaml', example('power/link.csv'), example('link/buoy.csv')],
  ])('takes dropped files: %s, with %s', async ([method, scenario, readings, weather]) => {
    const page = await open({ viewport: PHONE });
    const files = {
      'own.yaml': example(scenario),
      'own.csv': readings,
      ...(weather && { 'weather.csv': weather }),
    };
    for (const [name, content] of Object.entries(files)) ductwave.write(name, content);
    await drop(page, files);
    await shows(
      page.getByRole('log'),
      weather ? 'weather.csv is open, but not yet in use' : 'own.csv is now the readings',
    );
    await page.getByLabel('Method').selectOption(method);
    if (weather) await page.getByLabel('Weather', { exact: true }).selectOption('weather.csv');
    await button(page, 'Run').click();
    await shows(stateOf(page), 'Finished');
    const { status, stderr } = await commandOf(page, '--out', 'out.csv');
    expect(status, stderr).toBe(0);
    expectSameCsv((await saved(page, 'Save profiles (CSV)')).text, ductwave.read('out.csv'), 1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);

    await page.getByLabel('Readings', { exact: true }).selectOption('none');
    await page.getByText('has changed since: run again').waitFor();
  });

  it('says that a run has finished only once its last step and its totals are on show', async () => {
    const page = await open();
    await drop(page, { 'own.csv': lines([HEADER, ...rowsAt(0, 4)]) });
    await shows(page.getByRole('log'), 'own.csv is now the readings');
    // Polling could miss the moment, so every change of the page is looked at.
    const watched = await stateOf(page).evaluateHandle((state) => ({
      atFinish: new Promise((resolve) =>
        new MutationObserver(
          () => state.textContent.startsWith('Finished') && resolve(document.body.innerText),
        ).observe(document.body, { subtree: true, childList: true, characterData: true }),
      ),
    }));
    await button(page, 'Run').click();
    const text = await watched.evaluate(({ atFinish }) => atFinish);
    expect(text).toContain('Step 4 of 4');
    expect(text).toMatch(/Steps flagged\s+0 of 4/);
  });

  it('gives the command’s error for readings that do not suit the scenario', async () => {
    const page = await open();
    await drop(page, { [ductwave.write('ship.csv', example('power/ship.csv'))]: example('power/ship.csv') });
    await shows(page.getByRole('log'), 'ship.csv is now the readings');
    await button(page, 'Run').click();
    ductwave.write('scenario.yaml', SCENARIO);
    expect(`error: ${await page.getByRole('alert').innerText()}\n`).toBe((await commandOf(page)).stderr);
  });

  it('can be stopped in the middle of a long step, and run again', async () => {
    const page = await open();
    await page.getByRole('tab', { name: 'Track' }).click();
    await page.getByLabel('Example', { exact: true }).selectOption('A layer from a ship’s run');
    await button(page, 'Run').click();
    await shows(stateOf(page), 'Working: 0 of 1');
    await button(page, 'Stop').click();
    await shows(stateOf(page), 'Stopped after 0 of 1');
    await button(page, 'Run').click();
    await shows(stateOf(page), 'Finished: 1 of 1');
    // The layer that examples/power/ship.yaml says the run was made with.
    const [[, base, top]] = await rowsOf(tableUnder(page, 'Ducts at'));
    expect([Math.abs(parseFloat(base) - 60) < 6, Math.abs(parseFloat(top) - 90) < 6]).toEqual([true, true]);
  });
});

describe('track --serve', () => {
  it('shows steps and receivers as they come, catches up after a reload, and says when the command is gone', async () => {
    const name = process.platform === 'win32' ? 'scenario.yaml' : '<img src=x>.yaml';
    const { url, child, printed } = await served(ductwave, [
      'track',
      ductwave.write(name, SCENARIO),
      '-',
      '--serve',
    ]);
    const page = await open({ url });
    await shows(stateOf(page), 'Waiting for the first step');
    await page.getByText(`${name} and standard input`).waitFor();

    child.stdin.write(lines([HEADER, ...rowsAt(0, 3)]));
    await shows(stepOf(page), 'Step 3 of 3, time 2: ok');
    const faulty = rowsAt(3, 4).flatMap((row, i) =>
      i === 2 ? [] : i === 6 ? row.replace(/(,[^,]+){2}$/, ',1e-9,1e-9') : row,
    );
    // A step that lacks a receiver is closed by the next time.
    child.stdin.write(lines([...faulty, ...rowsAt(4, 5).slice(0, 1)]));
    await shows(stepOf(page), 'Step 4 of 4');
    const unwell = (await rowsOf(tableUnder(page, 'Receivers'))).filter(([, status]) => status !== '● heard');
    expect(unwell.map((row) => [row[0], row[1], row.at(-1)])).toEqual([
      ['20 m at 5 km', '○ silent', '2'],
      ['60 m at 5 km', '✕ set aside as dead or wild', '3'],
    ]);

    await page.getByLabel('Time step').press('Home');
    child.stdin.write(lines(rowsAt(4, 6).slice(1)));
    await shows(stepOf(page), 'Step 1 of 6');

    await page.goto('about:blank');
    child.stdin.write(lines(rowsAt(6, 20)));
    await printed('stdout', /^ *19 +ok/m);
    await page.goto(url);
    await shows(stepOf(page), 'Step 20 of 20, time 19');
    expect(new Set((await saved(page, 'Save profiles (CSV)')).text.match(/^\d+(?=,)/gm)).size).toBe(20);
    expect((await saved(page, 'Save report')).text).toContain('The run had not finished.');
    expect(await page.locator('img').count()).toBe(0);

    child.kill();
    await shows(page.getByRole('alert'), 'The command no longer answers');
    await shows(stepOf(page), 'Step 20 of 20');
  });
});
