/** The work that suites hand to a process of its own. Each is loaded only there. */
export const jobs = {
  coldSimulation: async () => (await import('./workloads/cold.js')).coldSimulation,
  coldMap: async () => (await import('./workloads/cold.js')).coldMap,
  longGradient: async () => (await import('./workloads/long-gradient.js')).differentiateLongPath,
  firstGradient: async () => (await import('./workloads/first-gradient.js')).firstGradient,
  followLink: async () => (await import('./workloads/power.js')).followLink,
  invertSweep: async () => (await import('./workloads/power.js')).invertSweep,
  longTrack: async () => (await import('./workloads/history.js')).trackRepeatedly,
};

export type JobName = keyof typeof jobs;
export type Job<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
