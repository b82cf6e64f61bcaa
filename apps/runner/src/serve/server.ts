import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import type { RunHeader } from '../../../common/src/run.js';
import { reasonOf } from '../io/reason.js';
import { readAssets, type Content } from './assets.js';
import type { Feed } from './feed.js';
import { isLoopback, refusalOf } from './guard.js';

export interface ServerSettings {
  /** The built page. */
  readonly folder: string;
  readonly host: string;
  /** To try in turn. */
  readonly ports: readonly number[];
  readonly header?: RunHeader;
}

export type Listening = { readonly url: string; readonly isLoopback: boolean } | { readonly refusal: string };

/** Together these bound what stalled browsers can hold: one reply each, for a while. */
const MOST_CONNECTIONS = 64;
const IDLE_MS = 30_000;

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

type Reply = Content & { readonly status?: number };
const refusal = (status: number, text: string): Reply => ({ status, type: 'text/plain', body: `${text}\n` });

function replyTo(
  { method, url = '' }: IncomingMessage,
  assets: ReadonlyMap<string, Content>,
  feed?: Feed,
): Reply {
  if (method !== 'GET' && method !== 'HEAD') return refusal(405, 'This server takes nothing in.');
  const asked = /^\/run(?:\?from=(\d{1,15}))?$/.exec(url);
  if (feed && asked)
    return { type: 'application/json', body: feed.newsFrom(asked[1] ? Number(asked[1]) : undefined) };
  return assets.get(url.split('?')[0]) ?? refusal(404, 'There is no such page.');
}

async function bound(server: Server, host: string, [port, ...others]: readonly number[]): Promise<Listening> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    if (others.length > 0 && (error as NodeJS.ErrnoException).code === 'EADDRINUSE')
      return bound(server, host, others);
    return {
      refusal: `cannot listen on ${host}, port ${port}: ${reasonOf(error)}. Give another --port, or a --host of this machine.`,
    };
  }
  const { address, port: taken } = server.address() as AddressInfo;
  const shown = ['0.0.0.0', '::'].includes(address) ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
  return { url: `http://${shown}:${taken}/`, isLoopback: isLoopback(address) };
}

export async function listen({ folder, host, ports }: ServerSettings, feed?: Feed): Promise<Listening> {
  const assets = readAssets(folder, feed !== undefined);
  const names = ['localhost', host];
  const server = createServer((request, response) => {
    const reason = refusalOf(request.headers, names);
    const { status = 200, type, body } = reason ? refusal(403, reason) : replyTo(request, assets, feed);
    response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
  });
  server.maxConnections = MOST_CONNECTIONS;
  server.setTimeout(IDLE_MS);
  const listening = await bound(server, host, ports);
  if ('url' in listening && !listening.isLoopback) names.push(hostname());
  return listening;
}
