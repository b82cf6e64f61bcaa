/**
 * Another processor may round differently. So a number with decimals may be off by two in its last digit, or by
 * this share of itself if that is more. Whole numbers and words must be the same.
 */
const RELATIVE_TOLERANCE = 1e-4;
const LAST_DIGIT_TOLERANCE = 2;

const DECIMAL = /-?\d+\.\d+/g;
const ELLIPSIS = '…';

const squeezed = (line: string): string => line.trim().replace(/\s+/g, ' ');
const escaped = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

function isClose(shown: string, printed: string): boolean {
  const lastDigit = 10 ** -shown.split('.')[1].length;
  const tolerance = Math.max(
    (LAST_DIGIT_TOLERANCE + 0.5) * lastDigit,
    RELATIVE_TOLERANCE * Math.abs(Number(shown)),
  );
  return Math.abs(Number(shown) - Number(printed)) <= tolerance;
}

function matches(shown: string, printed: string): boolean {
  const pattern = shown
    .split(DECIMAL)
    .map((words) => escaped(words).replaceAll(ELLIPSIS, '.*'))
    .join(`(${DECIMAL.source})`);
  const numbers = new RegExp(`^${pattern}$`).exec(printed)?.slice(1);
  return numbers !== undefined && (shown.match(DECIMAL) ?? []).every((each, i) => isClose(each, numbers[i]));
}

/**
 * The shown lines that are not in the text, in their order. An excerpt may leave out any lines, may space its
 * columns otherwise, and has "…" for any part of a line that it leaves out.
 */
export function missingLines(shown: readonly string[], text: string): string[] {
  let rest = text.split('\n').map(squeezed);
  const missing: string[] = [];
  for (const line of shown.map(squeezed).filter((each) => each && each !== ELLIPSIS)) {
    const index = rest.findIndex((printed) => matches(line, printed));
    if (index < 0) missing.push(line);
    rest = rest.slice(index + 1);
  }
  return missing;
}
