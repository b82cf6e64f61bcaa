import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { jsonLines } from './support/command.js';
import { driftRows, driftTable } from './support/drift.js';
import { HEADER, paper, range, stepRows, watch } from './support/fixtures.js';
import { live, useLiveSetup } from './live-setup.js';

const { ductwave, timesIn } = useLiveSetup();

describe('a live stream', () => {
  it('waits for a reader that does not read', async () => {
    const child = ductwave.start([...live, '--out', 'found.csv']);
    child.stdin.on('error', () => undefined).end(driftTable(0, 4000));
    await once(child.stdout, 'readable');
    let answered = 0;
    while (answered < (answered = timesIn('found.csv').length)) await setTimeout(1000);
    child.kill('SIGKILL');
    // The pipe's buffers hold a few hundred answers.
    expect(answered).toBeLessThan(2000);
  });

  it('keeps the steps before a bad row, and names its line', () => {
    const input = `${driftTable(0, 2)}2,3000,5,oops,0\n`;
    const { status, stdout, stderr } = ductwave.run(
      [...live, '--out', 'found.csv', '--report', 'r.html'],
      input,
    );
    expect(status).toBe(2);
    expect(stderr).toMatch(/error: standard input.*14/);
    expect(jsonLines(stdout)).toHaveLength(2);
    expect(timesIn('found.csv')).toEqual([0, 1]);
    expect(ductwave.read('r.html')).toContain('stopped on an error');
  });

  it('ends on Ctrl-C with its report written, and without the step that was cut short', async () => {
    const child = ductwave.start([...live, '--report', 'r.html']);
    const { next, ended } = watch(child);
    child.stdin.write(`${driftTable(0, 1)}1,3000,5,1,0\n`);
    await next();
    child.kill('SIGINT');
    expect(await next()).toBeUndefined();
    expect((await ended).status).toBe(0);
    expect(ductwave.read('r.html')).toContain('<svg');
  });

  it('stops quietly when its reader leaves, and saves no step that went unread', async () => {
    const child = ductwave.start([...live, '--state', 'state.json']);
    const { next, ended } = watch(child);
    child.stdin.write(driftTable(0, 1));
    await next();
    child.stdout.destroy();
    await once(child.stdout, 'close');
    child.stdin.write(driftRows(1));
    expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringContaining('error') });
    expect(JSON.parse(ductwave.read('state.json')).tracker.time).toBe(0);
  });

  it('finishes its files when its reader leaves', async () => {
    const child = ductwave.start([...live, '--out', 'found.csv']);
    child.stdout.destroy();
    child.stdin.end(driftTable(0, 3));
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(timesIn('found.csv')).toEqual([0, 1, 2]);
  });
});

describe('memory', () => {
  function trackWithProbe(scenario) {
    const probe = new URL('support/memory-probe.mjs', import.meta.url).href;
    const child = ductwave.start(
      ['track', scenario, '-', '--json', '--out', 'found.csv'],
      ['--expose-gc', '--import', probe],
    );
    const { next } = watch(child);
    onTestFinished(() => void child.kill());
    child.stdin.write(HEADER);
    return async (times, rowsAt) => {
      child.stdin.write(times.map((time) => rowsAt(time)).join(''));
      for (const time of times) expect((await next()).time).toBe(time);
      child.kill('SIGUSR2');
      for (;;) {
        const told = /memory (.*)/.exec((await once(child.stderr, 'data')).toString());
        if (told) return JSON.parse(told[1]);
      }
    };
  }

  it('stays constant over 12,000 streamed steps', async () => {
    const memoryAfter = trackWithProbe('s.json');
    // For the first 4,000 steps the engine is still compiling, and its code counts as live memory.
    const early = await memoryAfter(range(0, 4000), driftRows);
    const late = await memoryAfter(range(4000, 12_000), driftRows);
    // Keeping as little as 130 bytes of each step would add more.
    expect(late.liveMb - early.liveMb).toBeLessThan(1);
  });

  it("stays under 200 MB on the paper's case", async () => {
    const { peakMb } = await trackWithProbe(paper.scenario)(range(0, 40), stepRows);
    expect(peakMb).toBeLessThan(200);
  });
});
