import { spawnSync } from 'node:child_process';
import { chmodSync, closeSync, lstatSync, openSync, statSync, symlinkSync } from 'node:fs';
import { beforeEach, expect, it } from 'vitest';
import { jsonLines, useCommand } from './support/command.js';
import { driftTable } from './support/drift.js';
import { csvRecords, small, watch } from './support/fixtures.js';

const ductwave = useCommand();
const track = (source, ...flags) => ['track', 's.json', source, '--json', ...flags];
const resumable = ['--state', 'state.json', '--out', 'found.csv'];
const TABLE = driftTable(0, 3);

beforeEach(() => {
  ductwave.write('s.json', small);
});

it.each([
  ['in mid-number', TABLE.slice(0, -15)],
  ['between the rows of a step', TABLE.replace(/.*\n$/, '')],
])('input that is cut %s resumes as if it had not been', (_, cut) => {
  const unbroken = ductwave.run(track('-', '--out', 'whole.csv'), TABLE);
  const first = ductwave.run(track('-', ...resumable), cut);
  expect([first.status, first.stderr]).toEqual([0, expect.stringContaining('Time 2 is not saved')]);
  const ofFile = ductwave.run(track(ductwave.write('m.csv', cut), ...resumable));
  expect(ofFile.stderr).toContain('Time 2 is not saved');
  expect(first.stdout + ductwave.run(track('-', ...resumable), TABLE).stdout).toBe(unbroken.stdout);
  expect(ductwave.read('found.csv')).toBe(ductwave.read('whole.csv'));
});

it('answers a last row with no line end where nothing is saved, and names the doubt', () => {
  const { stdout, stderr } = ductwave.run(track('-'), TABLE.trimEnd());
  expect(jsonLines(stdout)).toHaveLength(3);
  expect(stderr).toContain('line 19: the input ends with no line end');
});

it.each([
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
  ['/dev/fd/3', 3],
])('adds to a log that the shell opened as %s', (out, descriptor) => {
  const log = openSync(ductwave.path(ductwave.write('log', 'earlier\n')), 'a');
  const stdio = Object.assign(['pipe', 'ignore', 'ignore'], { [descriptor]: log });
  for (const args of [['simulate', 's.json'], track('-')])
    spawnSync(process.execPath, [ductwave.bin, ...args, '--out', out], {
      cwd: ductwave.path('.'),
      stdio,
      input: TABLE,
    });
  closeSync(log);
  expect(ductwave.read('log')).toMatch(/^earlier\n.*time,range_m,height_m,re,im.*time,height_m,m,/s);
});

it('keeps a mode that the umask would cut, and writes through links that dangle', () => {
  chmodSync(ductwave.path(ductwave.write('shared.html', 'earlier')), 0o666);
  symlinkSync('second.csv', ductwave.path('first.csv'));
  symlinkSync('real.csv', ductwave.path('second.csv'));
  ductwave.run(['simulate', 's.json', '--out', 'first.csv', '--report', 'shared.html']);
  expect(statSync(ductwave.path('shared.html')).mode & 0o777).toBe(0o666);
  expect(lstatSync(ductwave.path('first.csv')).isSymbolicLink()).toBe(true);
  expect(csvRecords(ductwave.read('real.csv'))).toHaveLength(6);
});

it("refuses an output that is another's draft", () =>
  expect(ductwave.run(['simulate', 's.json', '--out', 'r.partial', '--report', 'r']).stderr).toContain(
    'two outputs',
  ));

it('finishes its files when its terminal closes', async () => {
  const child = ductwave.start(track('-', '--report', 'r.html'));
  const { next, ended } = watch(child);
  child.stdin.write(driftTable(0, 1));
  await next();
  child.kill('SIGHUP');
  expect((await ended).status).toBe(0);
  expect(ductwave.read('r.html')).toContain('<svg');
});

it('gives back times of 19 digits, through a resumed run with mapped columns', () => {
  const times = [0, 1, 2].map((step) => `171137550${step}123456789`);
  const stamped = (table) => table.replace('time', 'Clock').replace(/^\d(?=,)/gm, (step) => times[step]);
  const args = track('-', ...resumable, '--column', 'Clock=time_ns');
  const answers = [driftTable(0, 2), TABLE].flatMap((table) =>
    jsonLines(ductwave.run(args, stamped(table)).stdout),
  );
  expect(answers.map(({ time }) => time)).toEqual(times);
  expect([...new Set(ductwave.read('found.csv').match(/^\d+/gm))]).toEqual(times);
});
