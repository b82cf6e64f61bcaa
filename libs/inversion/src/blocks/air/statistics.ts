import type { Matrix } from '#internal/optimize';
import type { Block } from '../block.js';

/** What is expected of one kind of family. `covariance` is the prior's, at its usual size. */
export interface AirStatistics extends Pick<
  Block,
  'prior' | 'next' | 'heavyTails' | 'unseenError' | 'trials' | 'remarks' | 'describe'
> {
  readonly covariance: Matrix;
}
