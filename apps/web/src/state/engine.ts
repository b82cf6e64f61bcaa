// Keeps the engine tab up with what is typed.
import { effect, signal, untracked } from '@preact/signals';
import type { Costs, Derivatives, Typed } from '../compute/engine.js';
import type { Outcome } from '../compute/host.js';
import { tab, widths } from './layout.js';
import { computer } from './workers.js';

const PAUSE_MS = 350;
const LONGEST_S = 30;

export const FUNCTIONS: Readonly<Record<string, Typed>> = {
  'Rosenbrock’s valley': {
    source: '([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2',
    point: '1, 2',
    gradient: '',
    sizes: '',
  },
  'A gradient with a slip in it': {
    source: '([a, w, t]) => a * Math.sin(w * t) * Math.exp(-t)',
    point: '2, 3, 0.5',
    gradient: `([a, w, t]) => {
  const [s, c, e] = [Math.sin(w * t), Math.cos(w * t), Math.exp(-t)];
  return [s * e, a * t * c * e, a * (w * c + s) * e];
}`,
    sizes: '',
  },
  'Many inputs, where reverse mode wins': {
    source: `(x) => {
  let sum = 0;
  for (let i = 1; i < x.length; i++)
    sum += Math.log(1 + (x[i] - x[i - 1] ** 2) ** 2);
  return sum;
}`,
    point: '0.5, 0.8, 0.3',
    gradient: '',
    sizes: '2, 8, 32, 128',
  },
};

export const typed = signal(Object.values(FUNCTIONS)[0]);
/** Each is absent while it is being worked out. */
export const derivatives = signal<Outcome<Derivatives> | undefined>(undefined);
export const costs = signal<Outcome<Costs> | undefined>(undefined);

const worker = computer();
const TOO_LONG = {
  error: `This took over ${LONGEST_S} s, and was stopped. Look for a loop that does not end, or take smaller sizes.`,
};

async function analyse(text: Typed): Promise<void> {
  const timer = setTimeout(() => {
    worker.interrupt();
    (derivatives.value ? costs : derivatives).value = TOO_LONG;
  }, 1000 * LONGEST_S);
  try {
    const found = await worker.call((api) => api.derivativesOf(text));
    if (!found || text !== typed.value) return;
    derivatives.value = found;
    if ('error' in found) return;
    const measured = await worker.call((api) => api.costsOf(text, widths.value));
    if (measured && text === typed.value) costs.value = measured;
  } finally {
    clearTimeout(timer);
  }
}

export function startEngine(): void {
  let analysed: Typed | undefined;
  let pause: ReturnType<typeof setTimeout> | undefined;
  effect(() => {
    const text = typed.value;
    if (tab.value !== 'engine' || text === analysed) return;
    analysed = text;
    untracked(() => ([derivatives.value, costs.value] = [undefined, undefined]));
    clearTimeout(pause);
    worker.interrupt();
    pause = setTimeout(() => void analyse(text), PAUSE_MS);
  });
}
