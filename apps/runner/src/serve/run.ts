import type { ServerOptions } from './options.js';
import { startServer } from './thread.js';

export async function runServe(options: ServerOptions): Promise<void> {
  const server = await startServer(options);
  await server.untilStopped();
}
