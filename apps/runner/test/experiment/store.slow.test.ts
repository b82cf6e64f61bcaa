import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { jsonLines, useCommand } from '../support/command.js';
import { study, withSweep } from './small-study.js';

const ductwave = useCommand();
const STORE = 'study.results';

const attempt = (content, ...flags) =>
  ductwave.run(['experiment', ductwave.write('study.json', content), ...flags]);

/** Everything but the timings, to the last bit. */
function results(content, ...flags) {
  const { status, stdout, stderr } = attempt(content, '--json', ...flags);
  expect(status, stderr).toBe(0);
  return jsonLines(stdout).map(({ profileS: _mean, profileSdS: _sd, ...line }) => line);
}

const trialsIn = (store) =>
  existsSync(ductwave.path(store))
    ? readdirSync(ductwave.path(store)).filter((name) => name.endsWith('.json'))
    : [];
const writtenAt = (name) => statSync(ductwave.path(`${STORE}/${name}`)).mtimeMs;

let reference;
const unbroken = () => (reference ??= results(study, '--workers', '1', '--store', 'reference'));

it('gives the same results with any number of workers', () => {
  expect(unbroken()).toHaveLength(4);
  expect(results(study, '--workers', '3')).toEqual(unbroken());
});

it('resumes a killed run, and computes only what is left', async () => {
  ductwave.write('study.json', study);
  // With this many seeds the run cannot end before it is killed.
  const child = ductwave.start(['experiment', 'study.json', '--workers', '1', '--seeds', '5000']);
  await vi.waitUntil(() => trialsIn(STORE).length >= 2, { timeout: 300_000, interval: 2 });
  child.kill('SIGKILL');
  await once(child, 'exit');
  const kept = trialsIn(STORE);
  const times = kept.map(writtenAt);
  expect(kept).not.toContain('case-2-seed-1.json');

  expect(results(study)).toEqual(unbroken());
  expect(kept.map(writtenAt)).toEqual(times);
});

it('splits into shards that share no trial, and merges them', () => {
  const shard = (number) => attempt(study, '--shard', `${number}/3`, '--store', `part-${number}`);
  expect([shard(1), shard(3)].map(({ status, stdout }) => [status, stdout])).toEqual([
    [0, ''],
    [0, ''],
  ]);
  const early = attempt(study, '--merge', 'part-1', 'part-3');
  expect(early.stderr).toMatch(/4 of the 12 trials are missing, such as 1 GHz, 20 dB.*filter, seed 2/);
  expect(early.status).toBe(2);

  shard(2);
  const parts = ['part-1', 'part-2', 'part-3'];
  expect(parts.map((part) => trialsIn(part).length)).toEqual([4, 4, 4]);
  expect(results(study, '--merge', ...parts)).toEqual(unbroken());
});

it('lets shards run at once in one store', async () => {
  ductwave.write('study.json', study);
  const shards = ['1/2', '2/2'].map((shard) =>
    ductwave.start(['experiment', 'study.json', '--shard', shard, '--workers', '1']),
  );
  expect(await Promise.all(shards.map((child) => once(child, 'exit')))).toEqual([
    [0, null],
    [0, null],
  ]);
  expect(results(study, '--merge')).toEqual(unbroken());
});

it('keeps its trials when seeds are added, and computes a damaged one again', () => {
  results(study, '--seeds', '1');
  ductwave.write(`${STORE}/case-2-seed-1.json`, ductwave.read(`${STORE}/case-2-seed-1.json`).slice(0, 100));
  const before = writtenAt('case-1-seed-1.json');
  expect(attempt(study).stderr).toMatch(/case-2-seed-1\.json is damaged.*\n3 of 12 trials are already/);
  expect(writtenAt('case-1-seed-1.json')).toBe(before);
  expect(results(study)).toEqual(unbroken());
});

it('refuses the results of another study or store version, and leaves them be', () => {
  const [one, other] = [20, 21].map((snrDb) => withSweep({ snrDb, seeds: 1 }));
  results(one);
  const file = `${STORE}/case-1-seed-1.json`;
  const stored = ductwave.read(file);
  const expectRefusal = ({ status, stderr }, message) => {
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  };
  expectRefusal(attempt(other), /another study.*--fresh/);
  expectRefusal(attempt({ ...one, steps: 7 }, '--merge'), /another study/);
  expect(ductwave.read(file)).toBe(stored);

  ductwave.write(file, { ...JSON.parse(stored), version: 2 });
  expectRefusal(attempt(one), /store version 2/);
  ductwave.write(file, { ...JSON.parse(stored), ductwave: '0.0.1' });
  expect(attempt(one)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/computed by ductwave 0\.0\.1/),
  });

  ductwave.write(`${STORE}/notes.txt`, 'mine');
  expect(results(other, '--fresh')[0].snrDb).toBe(21);
  expect(ductwave.read(`${STORE}/notes.txt`)).toBe('mine');
});
