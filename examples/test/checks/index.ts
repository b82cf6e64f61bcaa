import type { Checks } from '../support/check.js';
import { engineChecks } from './engine.js';
import { linkChecks } from './links.js';
import { studyChecks } from './studies.js';
import { trackingChecks } from './tracking.js';
import { unknownChecks } from './unknowns.js';

export const checks: Checks = {
  ...trackingChecks,
  ...linkChecks,
  ...studyChecks,
  ...engineChecks,
  ...unknownChecks,
};
