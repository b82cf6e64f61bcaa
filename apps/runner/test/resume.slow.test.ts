import { appendFileSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { driftTable } from './support/drift.js';
import { small, watch } from './support/fixtures.js';
import { tracking, resumable, useResumeSetup } from './resume-setup.js';

const { ductwave, track } = useResumeSetup();

describe('track --state', () => {
  it('gives the results of an unbroken run, however often it is killed', async () => {
    const unbroken = ductwave.run(
      tracking('-', '--out', 'whole.csv', '--report', 'whole.html'),
      driftTable(0, 70),
    );
    const args = tracking('-', ...resumable, '--report', 'found.html');
    const answers = [];
    for (const [round, delayMs] of [0, 1, 2, 3, 5, 8].entries()) {
      const child = ductwave.start(args);
      const { next, ended } = watch(child);
      child.stdin.write(driftTable(0, 10 * (round + 1)));
      answers.push(await next(), await next());
      await setTimeout(delayMs);
      child.kill('SIGKILL');
      for (let answer; (answer = await next());) answers.push(answer);
      expect((await ended).signal).toBe('SIGKILL');
    }
    answers.push(...jsonLines(ductwave.run(args, driftTable(0, 70)).stdout));
    const distinct = [...new Set(answers.map((answer) => `${JSON.stringify(answer)}\n`))];
    expect(distinct.join('')).toBe(unbroken.stdout);
    expect(ductwave.read('found.csv')).toBe(ductwave.read('whole.csv'));
    expect(ductwave.read('found.html')).toBe(ductwave.read('whole.html'));
  });

  it.each(['filter', 'lbfgsb'])('goes on from a stream of new rows only, by %s', (method) => {
    const unbroken = track(0, 6, '--method', method, '--out', 'whole.csv');
    const first = track(0, 3, '--method', method, ...resumable);
    appendFileSync(ductwave.path('found.csv'), '3,0,33');
    ductwave.write('state.json.partial', '{"format":');
    const second = ductwave.run(tracking('-', '--method', method, ...resumable), driftTable(3, 6));
    expect(first.stdout + second.stdout).toBe(unbroken.stdout);
    expect(ductwave.read('found.csv')).toBe(ductwave.read('whole.csv'));
  });

  it('smooths over the steps of earlier runs too', () => {
    const unbroken = track(0, 6, '--smooth', '--out', 'whole.csv');
    track(0, 3, '--smooth', ...resumable);
    expect(track(3, 6, '--smooth', ...resumable).stdout).toBe(unbroken.stdout);
    expect(ductwave.read('found.csv')).toBe(ductwave.read('whole.csv'));
    rmSync(ductwave.path('state.json.history'));
    expect(track(6, 7, '--smooth', ...resumable).stderr).toContain('error: state.json.history is missing');
  });

  it('refuses what it cannot continue, and changes no file', () => {
    track(0, 2, ...resumable);
    const [state, found] = ['state.json', 'found.csv'].map(ductwave.read);
    const refuses = (args, reason) => {
      const { status, stderr } = ductwave.run(args);
      expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
    };
    const withState = (text) => tracking('m.csv', '--state', ductwave.write('other.json', text));
    const moved = ductwave.write('moved.json', { ...small, source: { ...small.source, heightM: 11 } });
    refuses(['track', moved, 'm.csv', ...resumable], 'another scenario');
    refuses(tracking('m.csv', ...resumable, '--method', 'lbfgsb'), 'method filter');
    refuses(tracking('m.csv', ...resumable, '--smooth'), 'without --smooth');
    refuses(
      tracking('m.csv', '--state', 'state.json', '--out', ductwave.write('mine.csv', 'notes')),
      'mine.csv is not',
    );
    refuses(withState(state.slice(0, 200)), 'not a state');
    refuses(withState({ ...JSON.parse(state), version: 2 }), 'version 2');
    refuses(withState({ ...JSON.parse(state), tracker: {} }), 'other.json');
    expect(['state.json', 'found.csv', 'mine.csv'].map(ductwave.read)).toEqual([state, found, 'notes']);
  });
});
