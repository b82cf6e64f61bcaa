import { keepBelowOutput } from './terminal.js';

export interface Progress {
  readonly advance: () => void;
  /** Takes the bar off the screen. */
  readonly stop: () => void;
}

const HIDDEN: Progress = { advance: () => undefined, stop: () => undefined };

/** A bar on standard error, if that is a terminal and there is more than one piece of work. */
export async function startProgress(unit: string, total: number, done = 0): Promise<Progress> {
  if (!process.stderr.isTTY || total < 2) return HIDDEN;
  const { SingleBar, Presets } = (await import('cli-progress')).default;
  const bar = new SingleBar(
    {
      format: `{bar} {value}/{total} ${unit}, {eta_formatted} left`,
      barsize: 30,
      clearOnComplete: true,
      forceRedraw: true,
      // Leaves the terminal's modes alone, so that a killed run has nothing to restore.
      linewrap: true,
    },
    Presets.shades_classic,
  );
  bar.start(total, done);
  keepBelowOutput(() => bar.render());
  return {
    advance: () => bar.increment(),
    stop: () => {
      keepBelowOutput(undefined);
      bar.stop();
    },
  };
}
