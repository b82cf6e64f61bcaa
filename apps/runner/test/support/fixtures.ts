import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from './command.js';

export const paper = {
  scenario: join(root, 'examples/paper/scenario.yaml'),
  measurements: join(root, 'examples/paper/measurements.csv'),
  truth: join(root, 'examples/paper/truth.csv'),
};

const [header, ...rows] = readFileSync(paper.measurements, 'utf8').trim().split('\n');
const RECEIVERS = 11;

export const HEADER = `${header}\n`;

/** The rows of one of the paper's 40 steps, under any time. */
export const stepRows = (step: number, time: number | string = step) =>
  rows
    .slice(step * RECEIVERS, (step + 1) * RECEIVERS)
    .map((row) => `${row.replace(/^[^,]*/, String(time))}\n`)
    .join('');

export const range = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);

export const paperTable = (from: number, to: number) =>
  HEADER +
  range(from, to)
    .map((step) => stepRows(step))
    .join('');

/** Quick to solve. */
export const small = {
  source: { frequencyHz: 1e9, heightM: 10, beamWidthDeg: 3, tiltDeg: 0, polarization: 'H' },
  receivers: [{ rangeM: 3000, heightsM: [5, 15, 25, 35, 45, 55] }],
  profile: { heightsM: [0, 30, 60], m: [330, 326, 330] },
  inversion: { nodesM: [0, 30, 60] },
};

export const csvRecords = (text: string) => {
  const [names, ...lines] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return lines.map((line) => Object.fromEntries(names.map((name, i) => [name, Number(line[i])])));
};

/** A running command: its JSON lines one at a time, and how it ends. */
export function watch(child) {
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  // The command may exit before it has read all that a test sends.
  child.stdin.on('error', () => undefined);
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }));
  const next = async () => {
    const { value, done } = await lines.next();
    return done ? undefined : JSON.parse(value);
  };
  return { next, ended };
}
