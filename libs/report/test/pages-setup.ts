// What pages.test.ts and pages.slow.test.ts share.
import { trackingReport } from 'ductwave/report';
import { scenario } from './fixtures.js';

export const tracked = (estimates, more = {}) =>
  trackingReport({ subject: 'run', scenario, estimates, ...more });
