import { describe, expect, it } from 'vitest';
import { linkText } from '../src/design/link.js';
import { verdictOf } from '../src/engine/cost.js';

describe("cost's verdict", () => {
  const measuredUpTo = (largest: number) =>
    [2, 16, 128].flatMap((size) =>
      (['forward', 'reverse'] as const).map((method) => ({
        size,
        inputs: size,
        outputs: 1,
        method,
        compiled: true,
        ...(size <= largest && { ms: 1 }),
      })),
    );

  it.each([
    [0, undefined, /^Forward and reverse mode were not both measured at any size/],
    [2, undefined, /no clear lead over forward mode at size 2\. They were not both measured/],
    [16, 2, /from size 2 to size 16\. They were not both measured/],
    [128, 16, /from size 16\.$/],
  ])('goes no further than size %d, the last that was measured', (largest, crossover, verdict) => {
    expect(verdictOf(measuredUpTo(largest), crossover)).toMatch(verdict);
  });
});

describe("a link's design", () => {
  const textWith = (wrongShare: number) => {
    const score = { rmsErrorM: 2, ambiguousShare: 0, wrongShare: 0, confusedWithM: [] };
    const spans = [
      { ...score, spanM: { min: 0, max: 36 }, trials: 98 },
      { ...score, spanM: { min: 36, max: 40 }, trials: 2, wrongShare },
    ];
    return linkText({
      design: 'link',
      readings: 'power',
      noiseDb: 1,
      family: 'evaporation',
      isFamilyAssumed: false,
      receivers: [],
      frequenciesHz: [6e9],
      warnings: [],
      warningCodes: [],
      parameter: 'ductHeightM',
      tolerableShare: 0.05,
      current: { ...score, spans },
      addedHeights: [],
      addedFrequencies: [],
      addedPairs: [],
      verdict: 'unambiguous',
    });
  };

  it('names the heights that are confidently wrong, if there are any', () => {
    expect(textWith(1)).toMatch(/ducts of 36 to 40 m can be confidently wrong[^]*2% of all ducts/);
    expect(textWith(0)).not.toContain('confidently');
  });
});
