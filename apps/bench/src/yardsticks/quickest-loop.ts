import { timed } from '../clock.js';
import { PAPER_ROWS, PAPER_STEPS } from '../workloads/march.js';
import { plainLoop } from './plain.js';
import { modelSystem } from './system.js';

/** The yardstick of work that takes too long to repeat. */
export function quickestLoopSeconds(): number {
  const plain = plainLoop(modelSystem(PAPER_ROWS, PAPER_STEPS));
  return Math.min(...Array.from({ length: 200 }, () => timed(plain).seconds));
}
