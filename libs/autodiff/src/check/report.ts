export type Verdict = 'right' | 'wrong' | 'cannot tell';

/** The function whose result is being judged. @inline */
export type Source = 'gradient' | 'jacobian' | 'jvp' | 'vjp' | 'direction';

export interface EntryCheck {
  readonly source: Source;
  readonly output: number;
  /** Or, in a check along a few directions, which of them. */
  readonly input: number;
  readonly claimed: number;
  /** By extrapolated finite differences. */
  readonly estimate: number;
  /** A bound on the error of `estimate`. */
  readonly error: number;
  readonly verdict: Verdict;
}

export interface TaylorCheck {
  /** Of f(x + hv) − f(x) − hJv in h: 2 or more for a right derivative, Infinity if it is lost in rounding. */
  readonly order: number;
  readonly verdict: Verdict;
}

export interface DotProductCheck {
  /** w·(Jv), from the `jvp` if there is one, and else from differences. */
  readonly forward: number;
  /** (wᵀJ)·v */
  readonly reverse: number;
  readonly verdict: Verdict;
}

export interface DerivativeCheck {
  readonly verdict: Verdict;
  readonly message: string;
  /** The entry that is furthest out, or least certain. Absent if every entry is right. */
  readonly worst?: EntryCheck;
  readonly entries: readonly EntryCheck[];
  readonly taylor: TaylorCheck;
  readonly dotProduct: DotProductCheck;
}

const figure = (x: number, digits = 10): string => String(Number(x.toPrecision(digits)));

function describe({ source, output, input, claimed, estimate, error }: EntryCheck): string {
  const names: Partial<Record<Source, string>> = {
    gradient: `gradient[${input}]`,
    direction: `the slope along direction ${input + 1}`,
  };
  const entry = names[source] ?? `${source} entry [${output}][${input}]`;
  const found = Number.isFinite(error)
    ? `differences give ${figure(estimate)} ± ${figure(error, 2)}`
    : 'the function is not finite on both sides of the point';
  return `${entry} is ${figure(claimed)}, and ${found}`;
}

const excess = ({ claimed, estimate, error }: EntryCheck): number =>
  Number.isNaN(claimed - estimate) ? Infinity : Math.abs(claimed - estimate) + error;

const worstOf = (entries: readonly EntryCheck[]): EntryCheck =>
  entries.reduce((worst, entry) => (excess(entry) > excess(worst) ? entry : worst));

function conclude(
  entries: readonly EntryCheck[],
  taylor: TaylorCheck,
  dotProduct: DotProductCheck,
): Pick<DerivativeCheck, 'verdict' | 'message' | 'worst'> {
  const sources = [...new Set(entries.map(({ source }) => source))];
  const isAlongDirections = sources[0] === 'direction';
  const all = `${entries.length} ${isAlongDirections ? 'directions' : 'entries'}${sources.length > 1 ? ` (${sources.join(', ')})` : ''}`;
  const wrong = entries.filter(({ verdict }) => verdict === 'wrong');
  if (wrong.length > 0) {
    const worst = worstOf(wrong);
    const off = figure(worst.claimed - worst.estimate, 3);
    const message = `Wrong in ${wrong.length} of ${all}: ${describe(worst)}, so it is off by ${off}.${isAlongDirections ? ' A full check would name the entry.' : ''}`;
    return { verdict: 'wrong', message, worst };
  }
  const unsure = entries.filter(({ verdict }) => verdict === 'cannot tell');
  if (unsure.length > 0) {
    const worst = worstOf(unsure);
    const message =
      `Cannot tell for ${unsure.length} of ${all}: ${describe(worst)}. ` +
      'Try a point away from kinks and edges, another scale, or a looser tolerance.';
    return { verdict: 'cannot tell', message, worst };
  }
  if (taylor.verdict === 'wrong') {
    const message =
      `Cannot tell: each entry agrees with differences, but the Taylor remainder is of order ${figure(taylor.order, 2)}, ` +
      'so the function may have no derivative here. Try a point nearby.';
    return { verdict: 'cannot tell', message };
  }
  if (dotProduct.verdict === 'wrong') {
    const message =
      `Wrong: each entry agrees with differences, but w·(Jv) is ${figure(dotProduct.forward)} ` +
      `and (wᵀJ)·v is ${figure(dotProduct.reverse)}. Check that jvp and vjp are linear in their vectors.`;
    return { verdict: 'wrong', message };
  }
  const zeros = entries
    .filter(({ claimed }) => claimed === 0)
    .map(({ error }) => error)
    .filter(Number.isFinite);
  const caveats = [
    zeros.length > 0 &&
      ` Those that are 0 could be up to ${figure(
        zeros.reduce((a, b) => Math.max(a, b)),
        2,
      )}.`,
    isAlongDirections && ' An entry that is tiny beside the rest could still be wrong.',
  ];
  return {
    verdict: 'right',
    message: `Right: ${entries.length} of ${all} agree with differences.${caveats.filter(Boolean).join('')}`,
  };
}

export const report = (
  entries: readonly EntryCheck[],
  taylor: TaylorCheck,
  dotProduct: DotProductCheck,
): DerivativeCheck => ({
  ...conclude(entries, taylor, dotProduct),
  entries,
  taylor,
  dotProduct,
});
