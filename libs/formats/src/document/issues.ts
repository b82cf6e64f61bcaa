// Words a schema's complaints for the person who wrote the file.
import type { core } from 'zod';
import { counted, quoted } from '../text/refusal.js';
import { closest } from '../text/spelling.js';
import type { Path } from './syntax.js';

type Issue = core.$ZodIssue;

const EXPECTED: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a set of keys and values',
  record: 'a set of keys and values',
};

function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (value === null) return 'empty';
  if (typeof value === 'object') return Array.isArray(value) ? EXPECTED.array : EXPECTED.object;
  return String(value);
}

const didYouMean = (word: unknown, known: readonly string[]): string | undefined => {
  const meant = typeof word === 'string' ? closest(word, known) : undefined;
  return meant && `Did you mean "${meant}"?`;
};

function notAmong(value: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  const list = names.length === 1 ? names[0] : `one of ${names.join(', ')}`;
  if (value === undefined) return `is missing. Give ${list}.`;
  return `must be ${list}, not ${shown(value)}. ${didYouMean(value, names) ?? ''}`.trim();
}

function wrongType(value: unknown, expected: string): string {
  if (value === undefined) return 'is missing.';
  const isNumberAsText = expected === 'number' && typeof value === 'string' && /\d/.test(value);
  const remedy = isNumberAsText
    ? ' Write it with a decimal point, and without quotes, spaces or a unit.'
    : '';
  return `must be ${EXPECTED[expected] ?? expected}, not ${shown(value)}.${remedy}`;
}

function outOfBounds(issue: core.$ZodRawIssue<core.$ZodIssueTooBig | core.$ZodIssueTooSmall>): string {
  const [bound, inclusive, exclusive] =
    issue.code === 'too_big' ? [issue.maximum, 'at most', 'under'] : [issue.minimum, 'at least', 'above'];
  if (Array.isArray(issue.input))
    return `must have ${inclusive} ${counted(Number(bound), 'item')}, not ${issue.input.length}.`;
  if (typeof issue.input === 'string')
    return `must have ${inclusive} ${counted(Number(bound), 'character')}.`;
  return `must be ${issue.inclusive ? inclusive : exclusive} ${bound}, not ${shown(issue.input)}.`;
}

/** A zod error map. Each message reads on from the name of its key. */
export const describeIssue: core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as core.$ZodObject)._zod.def.shape).filter(
        (key) => key !== '$schema',
      );
      return `is not a known key. ${didYouMean(issue.keys[0], known) ?? `The keys here are ${known.join(', ')}.`}`;
    }
    case 'invalid_type':
      return wrongType(issue.input, issue.expected);
    case 'invalid_value':
      return notAmong(issue.input, issue.values);
    case 'too_big':
    case 'too_small':
      return outOfBounds(issue);
    case 'invalid_union': {
      const { discriminator, options, input } = issue;
      if (typeof discriminator !== 'string' || !Array.isArray(options)) return undefined;
      return notAmong((input as Record<string, unknown>)[discriminator], options);
    }
    default:
      return undefined;
  }
};

const isWrongKind = (issue: Issue): boolean =>
  issue.path.length === 0 &&
  (issue.code === 'invalid_type' ||
    (issue.code === 'invalid_value' && typeof issue.input !== typeof issue.values[0]) ||
    (issue.code === 'invalid_union' && issue.errors.every((form) => form.some(isWrongKind))));

/** How far a value is from one of the forms that it may take. Keys foreign to the form count most. */
function distanceFrom(form: readonly Issue[]): number {
  const cost = (issue: Issue): number => {
    if (isWrongKind(issue)) return Infinity;
    if (issue.code === 'unrecognized_keys' && issue.path.length === 0) return issue.keys.length;
    if (issue.code === 'invalid_union' && issue.discriminator !== undefined && issue.path.length === 1)
      return issue.discriminator in Object(issue.input) ? 0 : 1.5;
    return issue.path.length === 1 && issue.input === undefined ? 0.1 : 0;
  };
  return form.reduce((sum, issue) => sum + cost(issue), 0);
}

const alternatives = (forms: readonly string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(forms);

function formsOf(issue: Issue): string[] {
  if (issue.code === 'invalid_union') return issue.errors.flat().filter(isWrongKind).flatMap(formsOf);
  if (issue.code === 'invalid_value') return issue.values.map(String);
  return issue.code === 'invalid_type' ? [EXPECTED[issue.expected] ?? issue.expected] : [];
}

/** The complaint to show. A misspelt key comes first, since it also leaves the right key missing. */
export function firstComplaint(issues: readonly Issue[]): { path: Path; message: string } {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue.code === 'unrecognized_keys')
    return { path: [...issue.path, issue.keys[0]], message: issue.message };
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue;
  if (issue.input === undefined) return { path: issue.path, message: 'is missing.' };

  const distances = issue.errors.map(distanceFrom);
  const nearest = Math.min(...distances);
  if (nearest === Infinity)
    return {
      path: issue.path,
      message: `must be ${alternatives([...new Set(formsOf(issue))])}, not ${shown(issue.input)}.`,
    };
  const { path, message } = firstComplaint(issue.errors[distances.indexOf(nearest)]);
  return { path: [...issue.path, ...path], message };
}
