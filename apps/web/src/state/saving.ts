import { signal } from '@preact/signals';
import type { MapExtent } from '#internal/report';
import type { SimulationFile } from '../compute/simulation-files.js';
import { valueOrNotice } from './notices.js';
import { inputs, scenario } from './project.js';
import { computer } from './workers.js';

const KEPT_MS = 60_000;

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

const NAMES: Record<SimulationFile, string> = {
  receivers: 'receivers.csv',
  map: 'coverage.csv',
  report: 'coverage.html',
};
const writer = computer(() => inputs.peek());

export const isSaving = signal(false);

export async function saveSimulation(kind: SimulationFile, extent: MapExtent): Promise<void> {
  if (isSaving.value) return;
  isSaving.value = true;
  const outcome = await writer
    .call((api) => api.simulationFile(scenario.value, extent, kind))
    .finally(() => (isSaving.value = false));
  const text = valueOrNotice(outcome);
  if (text !== undefined) download(NAMES[kind], text);
}
