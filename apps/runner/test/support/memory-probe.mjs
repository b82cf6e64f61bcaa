// Loaded into the command under test. On SIGUSR2 it tells its live and its peak memory on standard error.
process.on('SIGUSR2', () => {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  const peakMb = process.resourceUsage().maxRSS / 1024;
  console.error(`memory ${JSON.stringify({ liveMb: (heapUsed + external) / 2 ** 20, peakMb })}`);
});
