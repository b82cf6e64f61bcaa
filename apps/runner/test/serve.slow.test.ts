import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { jsonLines, root, useCommand } from './support/command.js';
import { served } from './support/served.js';

const ductwave = useCommand();
const [scenario, measurements] = ['scenario.yaml', 'measurements.csv'].map((name) =>
  join(root, 'examples/paper', name),
);

/** Unlike fetch, it sends any Host and any path as they are. */
async function ask(url: string, options = {}) {
  const [response] = await once(request(url, { agent: false, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

describe('serve', () => {
  it('gives its own files to its own page, and nothing else to anyone', async () => {
    ductwave.write('secret.yaml', 'private');
    const { url, child, closed } = await served(ductwave, ['serve']);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const page = await ask(url);
    expect(page).toMatchObject({ status: 200, headers: { 'cross-origin-resource-policy': 'same-origin' } });
    expect(page.body).toContain("connect-src 'none'");

    const statusOf = async (options) => (await ask(url, options)).status;
    expect(await statusOf({ path: '/page.js', headers: { origin: url.slice(0, -1) } })).toBe(200);
    for (const path of [
      '/secret.yaml',
      '/../ductwave.js',
      '/%2e%2e/ductwave.js',
      '/..\\ductwave.js',
      '/run',
      '/constructor',
    ])
      expect(await statusOf({ path }), path).toBe(404);
    expect(await statusOf({ headers: { host: 'elsewhere.example' } })).toBe(403);
    expect(await statusOf({ headers: { origin: 'http://elsewhere.example' } })).toBe(403);
    expect(await statusOf({ method: 'POST' })).toBe(405);

    child.kill('SIGINT');
    if (process.platform !== 'win32') expect(await closed).toEqual([0, null]);
  });

  it('names a port that is taken, and the remedy', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void other.close());
    await once(other, 'listening');
    const { port } = other.address();
    expect(ductwave.run(['serve', '--port', String(port)])).toMatchObject({
      status: 2,
      stderr: `error: cannot listen on 127.0.0.1, port ${port}: address already in use. Give another --port, or a --host of this machine.\n`,
    });
  });
});

describe('track --serve', () => {
  it('tracks a whole stream while a browser asks and never reads, and then serves what it printed', async () => {
    const { url, child, printed, output } = await served(ductwave, [
      'track',
      scenario,
      '-',
      '--serve',
      '--json',
    ]);
    const { hostname, port, host } = new URL(url);
    const stalled = connect(Number(port), hostname)
      .on('error', () => undefined)
      .pause();
    onTestFinished(() => void stalled.destroy());
    stalled.write(
      `GET /unpack.js HTTP/1.1\r\nHost: ${host}\r\n\r\nGET /run HTTP/1.1\r\nHost: ${host}\r\n\r\n`.repeat(50),
    );
    child.stdin.end(readFileSync(measurements));
    await printed('stderr', /Ctrl-C stops serving it/);
    await printed('stdout', /"time":39.*\n/);

    const news = await vi.waitFor(async () => {
      const reply = JSON.parse((await ask(`${url}run`)).body);
      expect(reply.isOver).toBe(true);
      return reply;
    }, 60_000);
    expect(news).toMatchObject({
      count: 40,
      header: { command: 'track', subject: `${scenario} and standard input` },
    });
    expect(news.answers.map(({ estimate }) => estimate.m)).toEqual(
      jsonLines(output.stdout).map(({ m }) => m),
    );
  });

  it('ends with its error when the stream has one, and does not linger', async () => {
    const { child, closed, output } = await served(ductwave, ['track', scenario, '-', '--serve']);
    child.stdin.end('time,range_m,height_m,re,im\n0,5000,2,one,0\n');
    expect(await closed).toEqual([2, null]);
    expect(output.stderr).toMatch(/error: standard input.* 2\b/);
  });

  it.skipIf(process.platform === 'win32')('ends at the first Ctrl-C of a live stream', async () => {
    const { child, closed, printed } = await served(ductwave, ['track', scenario, '-', '--serve']);
    child.stdin.write(readFileSync(measurements, 'utf8').split('\n').slice(0, 13).join('\n') + '\n');
    await printed('stdout', /\bok\b/);
    child.kill('SIGINT');
    expect(await closed).toEqual([0, null]);
  });

  it('refuses the server’s options without it', () => {
    const { status, stderr } = ductwave.run(['track', scenario, measurements, '--port', '9000']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('are for the page of --serve')]);
  });
});
