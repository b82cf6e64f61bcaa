import { parentPort, workerData } from 'node:worker_threads';
import { startFeed } from './feed.js';
import { listen, type ServerSettings } from './server.js';

const settings: ServerSettings = workerData;
const feed = settings.header && startFeed(settings.header);
const listening = await listen(settings, feed);
if (feed && 'url' in listening) parentPort?.on('message', feed.take);
parentPort?.postMessage(listening);
