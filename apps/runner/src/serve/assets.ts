import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

export interface Content {
  readonly type: string;
  readonly body: string | Buffer;
}

const TYPES = new Map([
  ['.html', 'text/html'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.txt', 'text/plain'],
]);

/** As a static folder the page may connect to nothing. Beside a run it may ask its server, and is told to. */
const besideRun = (html: Buffer): string =>
  html.toString().replace("connect-src 'none'", "connect-src 'self'").replace('<body>', '<body data-live>');

/** The page's files by their paths. They are read once, so no request ever names a file. */
export function readAssets(folder: string, hasRun: boolean): Map<string, Content> {
  const assets = new Map<string, Content>();
  for (const name of readdirSync(folder)) {
    const type = TYPES.get(extname(name));
    if (!type) continue;
    const body = readFileSync(join(folder, name));
    if (name === 'index.html') assets.set('/', { type, body: hasRun ? besideRun(body) : body });
    else assets.set(`/${name}`, { type, body });
  }
  return assets;
}
