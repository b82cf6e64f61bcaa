import { readFileSync } from 'node:fs';
import { mAt, shapeProfile } from 'ductwave/atmosphere';
import { readScenario, starterScenario } from 'ductwave/formats';
import { simulate } from 'ductwave/propagation';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anchorsOf, draggedProfile } from '../src/compute/air-handles.js';
import { fieldsOf, setField } from '../src/compute/fields.js';
import { drag, siteHandles } from '../src/compute/handles.js';
import { setFiles } from '../src/compute/host.js';
import { namesFile, recognise, useFile } from '../src/compute/roles.js';
import { sceneryOf } from '../src/compute/scenery.js';

const example = (path) => readFileSync(new URL(`../../../examples/${path}`, import.meta.url), 'utf8');
const given = (text) => ({ name: 's.yaml', text });
const read = (content) => readScenario({ name: 's.yaml', content }).right;
const open = (files) =>
  setFiles(new Map(Object.entries(files).map(([name, content]) => [name, { name, content }])));
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('dragging the air', () => {
  const profiles = fc.oneof(
    between(1, 40).map((ductHeightM) => shapeProfile({ shape: 'evaporation', ductHeightM })),
    fc
      .record({
        shape: fc.constant('elevated'),
        baseM: between(1, 300),
        thicknessM: between(1, 80),
        deficit: between(0, 40),
      })
      .map(shapeProfile),
  );

  it('moves one anchor by the distance, and nothing beyond its neighbours', () => {
    fc.assert(
      fc.property(
        profiles,
        fc.integer({ min: 30, max: 500 }),
        fc.nat(),
        between(-30, 30),
        between(-600, 600),
        (profile, topM, pick, m, heightM) => {
          const anchorsM = anchorsOf(profile, topM);
          const index = pick % anchorsM.length;
          const after = draggedProfile(profile, anchorsM, index, { m, heightM });
          for (const heightsM of [after.profile.heightsM, after.anchorsM])
            expect(heightsM.filter((z, i) => !(z > (heightsM[i - 1] ?? -1)))).toEqual([]);
          expect([after.anchorsM[0], after.anchorsM.at(-1)]).toEqual([0, topM]);
          expect(mAt(after.profile, after.anchorsM[index])).toBeCloseTo(mAt(profile, anchorsM[index]) + m, 3);
          for (const z of [...profile.heightsM, ...anchorsM].filter(
            (z) => z <= anchorsM[index - 1] || z >= anchorsM[index + 1],
          ))
            expect(mAt(after.profile, z)).toBeCloseTo(mAt(profile, z), 3);
        },
      ),
    );
  });

  it('puts anchors on a layer’s corners', () => {
    const profile = shapeProfile({ shape: 'elevated', baseM: 62, thicknessM: 27, deficit: 15 });
    expect(anchorsOf(profile, 200)).toEqual(expect.arrayContaining([0, 62, 89, 200]));
  });

  it('keeps the waves and the gases of a buoy’s reading, once it is a table', async () => {
    const text = example('link/link.yaml');
    const { value } = await drag(
      given(text),
      anchorsOf(read(text).profile, 45),
      { kind: 'air', index: 1 },
      { x: 0, y: 0 },
    );
    expect(value.text).not.toContain('seaTemperatureC');
    const lossesOf = (scenario) =>
      simulate(read(scenario)).right.samples.map(({ totalLossDb }) => totalLossDb);
    expect(lossesOf(value.text)).toEqual(lossesOf(text).map((lossDb) => expect.closeTo(lossDb, 2)));
  });
});

describe('dragging the site', () => {
  const dragged = async (text, handle, by) =>
    (await drag(given(text), [], siteHandles(read(text), text)[handle].target, by)).value.text;
  const source = 'source: { frequencyHz: 1e9, heightM: 10, beamWidthDeg: 3 }\nprofile: standard\n';

  it('keeps every comment', async () => {
    const text = await dragged(starterScenario, 0, { x: 0, y: 2.5 });
    expect(read(text)).toEqual({
      ...read(starterScenario),
      source: { ...read(starterScenario).source, heightM: 12.5 },
    });
    for (const [comment] of starterScenario.matchAll(/#.*/g)) expect(text).toContain(comment);
  });

  it('moves one of two masts that share their heights by an alias', async () => {
    const text = `${source}receivers: [{ rangeM: 1000, heightsM: &both [5, 9] }, { rangeM: 2000, heightsM: *both }]`;
    expect(read(await dragged(text, 3, { x: 0.5, y: 1 })).receivers.map(Object.values)).toEqual([
      [1000, 5],
      [1000, 9],
      [2500, 6],
      [2500, 9],
    ]);
  });

  it('shortens a run of ranges no further than its start, and keeps a receiver above the ground', async () => {
    const text = `${source}receivers: [{ rangeM: { fromM: 1000, toM: 4000, stepM: 500 }, heightsM: [5] }]`;
    expect(read(await dragged(text, 1, { x: -9, y: -9 })).receivers).toEqual([
      { rangeM: 1000, heightM: 0.1 },
    ]);
  });
});

describe('fields', () => {
  it('show and set a value in their own unit, in JSON too', async () => {
    const text = JSON.stringify(read(example('paper/scenario.yaml')).source).replace(/^.*$/, '{"source":$&}');
    const { value } = await setField(given(text), ['source', 'frequencyHz'], 2.4e9);
    expect(fieldsOf(value)[0]).toMatchObject({ label: 'Frequency (MHz)', value: 2400 });
  });

  it('leave a text with a fault as it is', async () => {
    expect((await setField(given('source: [1'), ['ground'], 'sea')).error).toContain('Mend the text first');
  });
});

describe('dropped files', () => {
  const TERRAIN = 'range_m,height_m\n0,0\n2500,12\n6000,3\n';

  it.for([
    ['readings', example('paper/measurements.csv')],
    ['readings', example('power/ship.csv')],
    ['readings', example('power/clutter.csv')],
    ['air', example('link/buoy.csv')],
    ['air', example('paper/truth.csv')],
    ['terrain', TERRAIN],
    ['pattern', 'angle_deg,gain_db\n-10,-20\n0,0\n10,-20\n'],
    ['scenario', example('link/link.yaml')],
    [undefined, example('power/ship.csv').replace('power_dbm', 'ch1')],
    [undefined, 'apples,pears\n1,2\n'],
  ])('are known by their content: %s', ([role, content]) => {
    expect(recognise({ name: 'file.txt', content })).toEqual({ role });
  });

  it('are refused in the readers’ words where no reader could take them', () => {
    expect(recognise({ name: 'a.pdf', content: Buffer.from('%PDF-1.7') }).refusal).toBe(
      'a.pdf: this is a PDF document. Save its table as CSV.',
    );
  });

  it('take the place of another file, and of the map of its columns', async () => {
    open({ 'hill.csv': TERRAIN });
    const text = `${example('paper/scenario.yaml')}terrain: { file: old.csv }\ncolumns: { old.csv: { Alt: height_m } }\n`;
    const { value } = await useFile(given(text), 'hill.csv', 'terrain');
    expect([namesFile(value, 'hill.csv'), value.includes('old.csv')]).toEqual([true, false]);
  });

  it('are not mistaken for a file of the same name in another folder', async () => {
    open({ 'air.csv': 'height_m,m\n0,330\n100,342\n' });
    const text = example('power/link.yaml').replace(
      'profile: standard',
      'profile: { file: here/air.csv }\nprofilesAlongPath: [{ rangeM: 9000, profile: { file: there/air.csv } }]',
    );
    const { error } = await sceneryOf({ scenario: given(text), view: {}, layer: 'loss', widths: {} }, true);
    expect(error).toContain('here/air.csv and there/air.csv have one name');
  });
});
