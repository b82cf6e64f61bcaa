// Files that the user drops or picks: unpacked, recognised, and put to use where their use is plain.
import { signal } from '@preact/signals';
import { limits, needsUnpacking, type Input } from 'ductwave/formats';
import { messageOf } from '../../../common/src/errors.js';
import type { Part, Role } from '../compute/roles.js';
import { editScenario } from './coverage.js';
import { showTab, tab } from './layout.js';
import { notices, notify, valueOrNotice } from './notices.js';
import { addFile, closeExample, files, scenario, setScenario, settings } from './project.js';
import { computer, unpacker } from './workers.js';

export type Use = Role | 'weather' | 'truth';

export const USES: Readonly<Record<Use, string>> = {
  air: 'the air',
  terrain: 'the terrain',
  pattern: 'the antenna’s pattern',
  readings: 'the readings',
  weather: 'the weather beside the readings',
  truth: 'the true profiles',
  scenario: 'the scenario',
};

const LONGEST_UNPACKING_S = 120;

/** The name of the file that is being read. */
export const opening = signal<string | undefined>(undefined);

/** Whether the list of files is unfolded. */
export const isListWanted = signal(false);

const reader = computer();

async function unpacked(name: string, content: Uint8Array): Promise<Input> {
  if (!needsUnpacking(content)) return { name, content };
  const worker = unpacker();
  const timer = setTimeout(worker.stop, 1000 * LONGEST_UNPACKING_S);
  const result = await worker
    .call((api) => api.unpack({ name, content }))
    .finally(() => (clearTimeout(timer), worker.stop()));
  if (result?._tag === 'Right') return result.right;
  throw new Error(
    result?.left.message ??
      `${name}: the file could not be unpacked within ${LONGEST_UNPACKING_S} s. It may be damaged: fetch it again, or save its values as CSV.`,
  );
}

async function inputOf(file: File): Promise<Input> {
  const { name, size } = file;
  if (size > limits.fileBytes)
    throw new Error(
      `${name}: it is over the limit of ${limits.fileBytes / 2 ** 20} MB. Split it, or thin it out.`,
    );
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${name} cannot be read. If it is a folder, drop the files that are in it.`);
  });
  return unpacked(name, new Uint8Array(bytes));
}

async function useAsScenario(name: string, input: Input): Promise<boolean> {
  const text = valueOrNotice(await reader.call((api) => api.textOfScenario(input)));
  if (text === undefined) return false;
  closeExample();
  // It is saved as plain text, whatever it came packed in.
  setScenario({ name: `${name.replace(/(?:\.(?:ya?ml|json|txt|gz|zip))+$/i, '')}.yaml`, text });
  return true;
}

const isPart = (use: Use): use is Part => use === 'air' || use === 'terrain' || use === 'pattern';

export async function useAs(name: string, use: Use, input = files.value.get(name)?.input): Promise<void> {
  if (use === 'scenario') {
    if (!input || !(await useAsScenario(name, input))) return;
  } else if (isPart(use)) {
    if (!(await editScenario((api, before) => api.useFile(before, name, use)))) return;
    showTab('coverage');
  } else {
    // Another file's times are not those of the truth that went with the last.
    settings.value = { ...settings.value, ...(use === 'readings' && { truth: '' }), [use]: name };
    showTab('track');
  }
  notify(`${name} is now ${USES[use]}.`);
}

async function open(file: File): Promise<{ name: string; input: Input; role?: Role }[]> {
  const { name } = file;
  opening.value = name;
  try {
    const input = await inputOf(file);
    const { role, refusal } = (await reader.call((api) => api.recognise(input))) ?? {};
    if (refusal) throw new Error(refusal);
    return [{ name, input, role }];
  } catch (error) {
    notify(messageOf(error), true);
    return [];
  } finally {
    opening.value = undefined;
  }
}

export async function openFiles(dropped: readonly File[]): Promise<void> {
  notices.value = [];
  const opened = [];
  for (const file of dropped) opened.push(...(await open(file)));
  for (const { name, input, role } of opened) if (role === 'scenario') await useAs(name, role, input);
  const others = opened.filter(({ role }) => role !== 'scenario');
  for (const { name, input } of others) addFile(name, input);
  // Beside a scenario or readings, a profile may as well be the truth or the weather, so the user must say.
  const isAlone = !opened.some(({ role }) => role === 'scenario' || role === 'readings');
  for (const { name, role } of others) {
    const isOnlyOne = role === 'terrain' || others.filter((other) => other.role === role).length === 1;
    if (await reader.call((api) => api.namesFile(scenario.value.text, name)))
      notify(`${name} is open, and the scenario names it.`);
    else if (role && isOnlyOne && (isAlone || role === 'readings')) await useAs(name, role);
    else {
      notify(`${name} is open, but not yet in use. Choose its use in the list of files.`);
      isListWanted.value = true;
      if (tab.value !== 'track') showTab('coverage');
    }
  }
}
