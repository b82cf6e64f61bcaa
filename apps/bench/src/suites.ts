import type { Findings, Settings } from './results.js';

type Suite = (settings: Settings) => Promise<Findings>;

/** Each is loaded only in its own process. */
export const suites = {
  solve: async () => (await import('./suites/solve.js')).solveSuite,
  gradient: async () => (await import('./suites/gradient.js')).gradientSuite,
  growth: async () => (await import('./suites/growth.js')).growthSuite,
  compiled: async () => (await import('./suites/compiled.js')).compiledSuite,
  programs: async () => (await import('./suites/programs.js')).programsSuite,
  modes: async () => (await import('./suites/modes.js')).modesSuite,
  tracking: async () => (await import('./suites/tracking.js')).trackingSuite,
  terrain: async () => (await import('./suites/terrain.js')).terrainSuite,
  long: async () => (await import('./suites/long.js')).longSuite,
  power: async () => (await import('./suites/power.js')).powerSuite,
  checkpoints: async () => (await import('./suites/checkpoints.js')).checkpointsSuite,
  page: async () => (await import('./suites/page.js')).pageSuite,
} satisfies Record<string, () => Promise<Suite>>;

export type SuiteName = keyof typeof suites;
