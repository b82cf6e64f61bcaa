import {
  checkGradient,
  checkGradientAsync,
  type AsyncGradientClaim,
  type DerivativeCheck,
  type GradientCheckOptions,
  type GradientClaim,
  type ScalarFunction,
} from 'ductwave/autodiff';

interface Match {
  readonly pass: boolean;
  readonly message: () => string;
}

/** For vitest's `Matchers` to extend, so that TypeScript knows them. */
export interface GradientMatchers<Result = unknown> {
  readonly toHaveRightGradient: (x: ArrayLike<number>, options?: GradientCheckOptions) => Result;
  readonly toHaveRightGradientAsync: (
    x: ArrayLike<number>,
    options?: GradientCheckOptions,
  ) => Promise<Result>;
}

/** "Cannot tell" fails with `.not` and without it. */
const matchOf = ({ verdict, message }: DerivativeCheck, isNot = false): Match => ({
  pass: verdict === 'cannot tell' ? isNot : verdict === 'right',
  message: () => message,
});

/** Matchers that run the gradient checker. Pass them to vitest's `expect.extend`. */
export const gradientMatchers = {
  toHaveRightGradient(
    this: { isNot?: boolean },
    f: GradientClaim | ScalarFunction,
    x: ArrayLike<number>,
    options?: GradientCheckOptions,
  ): Match {
    return matchOf(checkGradient(f, x, options), this.isNot);
  },
  async toHaveRightGradientAsync(
    this: { isNot?: boolean },
    f: AsyncGradientClaim,
    x: ArrayLike<number>,
    options?: GradientCheckOptions,
  ): Promise<Match> {
    return matchOf(await checkGradientAsync(f, x, options), this.isNot);
  },
};
