/** A closed terminal sends SIGHUP. Windows has no SIGTERM, and sends SIGBREAK for Ctrl-Break. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

/** Calls `stop` when the user ends the run, in place of dying. Returns the way to stop listening. */
export function onStopSignal(stop: () => void): () => void {
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  return () => STOP_SIGNALS.forEach((signal) => process.off(signal, stop));
}
