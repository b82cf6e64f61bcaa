/** The march's one loop. Values, tangents, adjoints and the reference path differ only in what each stage does. */
import type { Medium, Route, Screen } from './route.js';

export interface Stages {
  /** Before the first step, and whenever the medium changes. */
  readonly enter: (medium: Medium) => void;
  readonly screen: (screen: Screen) => void;
  readonly advance: (step: number) => void;
  /** At the receivers that stand after this count of steps. */
  readonly read: (steps: number) => void;
}

/** Takes steps `from` up to `to`. If `to` is the lower it is the transpose: the same stages in the opposite order. */
export function traverse({ steps }: Route, from: number, to: number, stages: Stages): void {
  const isBackward = to < from;
  let current: Medium | undefined;
  for (let done = 0; done < Math.abs(to - from); done++) {
    const index = isBackward ? from - 1 - done : from + done;
    const { medium, screen } = steps[index];
    if (medium !== current) stages.enter((current = medium));
    if (isBackward) stages.read(index + 1);
    else if (screen) stages.screen(screen);
    stages.advance(index);
    if (!isBackward) stages.read(index + 1);
    else if (screen) stages.screen(screen);
  }
}
