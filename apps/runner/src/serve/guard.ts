// Which requests are the page's own. Any site that the user visits can make the browser ask this server too.
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';

export const isLoopback = (address: string): boolean => /^(?:::ffff:)?127\.|^::1$/.test(address);

/**
 * Why a request is refused, if it is. A site can point a name of its own at this machine, so the Host must be
 * an address, or one of `names`. Its port is not checked, since a tunnel may change it.
 */
export function refusalOf(
  { host = '', origin }: IncomingHttpHeaders,
  names: readonly string[],
): string | undefined {
  const [, bracketed, bare] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(host) ?? [];
  const name = (bracketed ?? bare ?? '').toLowerCase();
  if (!isIP(name) && !names.some((own) => own.toLowerCase() === name))
    return 'This server does not go by that name. Use its address, or start it with --host and that name.';
  if (origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`)
    return 'This server answers only its own page.';
  return undefined;
}
