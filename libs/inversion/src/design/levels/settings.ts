// The numbers that shape a design for readings in decibels. All are judged.
export const LEVEL_DESIGN = {
  usualNoiseDb: 1,
  heights: { lowestM: 1, leastTopM: 20, overHighest: 2 },
  link: {
    heights: 12,
    frequencyRatios: [0.5, 1.6],
    mostFrequencies: 6,
    /** A frequency further from the source's is more likely a slip of the unit. */
    widestRatio: 100,
    /** So many of the best heights are paired with each frequency. */
    pairedHeights: 4,
    /** A share near 5% is then known to about 1%. */
    trials: 400,
    spans: 10,
    tolerableShare: 0.05,
    /** Coarser than the inversion's, since each frequency that is tried costs a solve in every cell. */
    cells: {
      evaporation: { height: 50, stability: 9 },
      surface: { thickness: 30, deficit: 16 },
      raised: { base: 14, thickness: 5, deficit: 7 },
    },
  },
  sweep: { trialDucts: 24, heights: 5, clutterToNoiseDb: 40, mostClutterToNoiseDb: 200 },
} as const;
