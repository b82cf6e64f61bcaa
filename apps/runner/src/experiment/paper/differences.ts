import { rounded } from '../../io/table.js';
import { PUBLISHED, type Figures } from './published.js';

/** A figure within this share of the published one matches it. */
const MATCH = 0.1;

interface Quantity {
  readonly source: Figures['source'];
  readonly subject: string;
  readonly of: (figures: Figures) => number;
  readonly unit: number;
}

const QUANTITIES: readonly Quantity[] = [
  {
    source: 'lbfgsb',
    subject: 'With the paper’s method, our error × 10³',
    of: (f) => f.error.mean,
    unit: 1e-3,
  },
  { source: 'lbfgsb', subject: 'Our count of L-BFGS-B iterations', of: (f) => f.iterations, unit: 1 },
  {
    source: 'lbfgsb',
    subject: 'Our memory in MB, on the paper’s mesh,',
    of: (f) => f.memoryMb,
    unit: 1,
  },
  {
    source: 'lbfgsb',
    subject: 'Our time a profile in seconds, by the paper’s method,',
    of: (f) => f.profileS,
    unit: 1,
  },
  { source: 'filter', subject: 'With our filter, the error × 10³', of: (f) => f.error.mean, unit: 1e-3 },
];

const RELATIONS = ['above', 'below', 'within'] as const;

const relationOf = (ratio: number): (typeof RELATIONS)[number] =>
  Math.abs(ratio - 1) <= MATCH ? 'within' : ratio > 1 ? 'above' : 'below';

const inWords = new Intl.ListFormat('en-GB');

function sentenceOn({ source, subject, of, unit }: Quantity, ours: readonly Figures[]): string[] {
  const pairs = PUBLISHED.flatMap((published) =>
    ours
      .filter((figures) => figures.source === source && figures.frequencyHz === published.frequencyHz)
      .map((figures) => {
        const [mine, theirs] = [figures, published].map((one) => of(one) / unit);
        const text = `${published.frequencyHz / 1e9} GHz (${rounded(mine, 3)} against ${rounded(theirs)})`;
        return { relation: relationOf(mine / theirs), text };
      }),
  );
  if (pairs.every(({ relation }) => relation === 'within')) return [];
  const clauses = RELATIONS.flatMap((relation) => {
    const texts = pairs.filter((pair) => pair.relation === relation).map(({ text }) => text);
    return texts.length === 0
      ? []
      : [{ relation: relation === 'within' ? `within ${100 * MATCH}% of` : relation, texts }];
  }).map(
    ({ relation, texts }, i) =>
      `${relation} ${i === 0 ? 'the published figure' : 'it'} at ${inWords.format(texts)}`,
  );
  return [`${subject} is ${clauses.join('; ')}.`];
}

/** Where our figures differ from the published ones, in either direction. */
export function differencesFromPaper(ours: readonly Figures[]): string[] {
  const sentences = QUANTITIES.flatMap((quantity) => sentenceOn(quantity, ours));
  return sentences.length > 0
    ? sentences
    : [`Nowhere: every figure is within ${100 * MATCH}% of the published one.`];
}
