// Every number that shapes an estimate, with where it comes from:
//   fitted    for the least miss and honest error bars on measured and made-up air; docs/method.md says how
//   judged    a round figure whose reason is given
//   paper     Lytaev (2025)
import type { Bounds } from './scenario.js';

/** How fast something changes: the size of a process noise in one usual interval, at first and at its limits. */
export interface Rate extends Bounds {
  readonly first: number;
}

/** Random departures of M's gradient, in M units a metre. */
export interface GradientNoise {
  /** Of a part that is new in every layer, as the variance of M that it adds for each metre. */
  readonly walkPerM: number;
  /** Of a part that layers within `coherenceM` share. */
  readonly sigma: number;
  readonly coherenceM: number;
}

/** A belief's `weight` is one over the variance of its logarithm. */
export const TUNING = {
  air: {
    /** Fitted. Wide enough for strong ducts; its overall size is learnt. */
    prior: { walkPerM: 0.5, sigma: 0.27, coherenceM: 8, weight: 0.5 },
    /** Fitted. The Cauchy-like laws hold for this many layers, however many nodes there are. */
    tails: { layers: 20, gradient: { width: 0.026, power: 0.22 }, bend: { width: 0.012, power: 0.5 } },
    /** Fitted. The unseen error of the top layer's gradient: shares of its own departure and of that within `reach` layers, and a floor. */
    topLayer: { ofOwn: 2, ofNearby: 0.7, reach: 2, least: 0.03 },
    /** Fitted. Change that has nothing to do with the layers that are there. */
    changeShape: { walkPerM: 0.7, sigma: 0.14, coherenceM: 140 },
    change: { first: 0.0025, min: 0.0012, max: 0.5 },
    /** Fitted. The share of a ripple that fades in one usual interval. Amplitudes alone confirm less. */
    fading: { withPhases: 0.019, withoutPhases: 0.07 },
    /** Fitted. All layers rise or sink together, by a share of their height that has this variance. */
    stretch: { first: 1e-3, min: 3e-4, max: 1e-2 },
    /** Fitted. Gradients change most near strong ones. The lengths are shares of the top node's height. */
    activity: {
      first: 0.04,
      min: 0.04,
      max: 1,
      reach: 0.18,
      coherence: 0.065,
      least: { ofOverall: 1.7, atMost: 0.2 },
    },
    /** Judged. Of a named shape's parameters, as a share of their scale squared. */
    namedChange: { first: 0.02, min: 4e-3, max: 0.5 },
    /** Judged. The same for readings in decibels, which resolve less and come more often. Stability changes `quicker` times as fast. */
    namedChangeInLevels: { first: 1e-3, min: 2e-5, max: 0.1, quicker: 50 },
    /** Judged, in the unit of `stabilityOf`: the air over most of the sea is unstable, with an Obukhov length of 10 to 300 m. */
    stability: { mean: -1.8, sigma: 1.6, doubtfulPerM: 0.005 },
    /** Judged: over the world's oceans the evaporation duct is 13 m high on average, and seldom over 30. */
    ductHeight: { meanM: 13, sigmaM: 8 },
    /** Judged: bulk weather's error in the duct's height, in metres and as a share of it, and in stability; and how much worse in stable air. */
    bulk: { sigmaM: 1, share: 0.1, stabilitySigma: 0.7, unreliable: 5 },
    /** Judged. The change over `overM` of a shape's height and of its other parameters, as shares of their scales; and of free-form air's logarithms. */
    alongPath: {
      overM: 60e3,
      height: 0.5,
      other: 0.15,
      lift: 0.35,
      strength: 0.25,
      intervals: 12,
      chance: 0.05,
      /** Of the trials, in standard deviations. */
      spans: { height: 2, other: 0.5 },
    },
    /** Judged: near the ground, M ranges over some 80 units in a year. */
    offsetSigma: 20,
    /** Fitted, as a share of that variance. */
    offset: { first: 0.005, min: 1.5e-3, max: 0.5 },
    /** Fitted where unstated. A stated error is judged to be right within a factor of 1.4. */
    firstGuess: { unstated: { sigma: 0.45, weight: 0.2 }, weightWhenStated: 2, leastSigma: 0.01 },
    /** Judged: the trial ducts are drawn for air this deep. */
    trialDepthM: 100,
  },
  /** Fitted. Rounds of reweighting; the shares of a term's own variance that widen its law; the doubt of the move. */
  tails: { rounds: 3, wideningOfMean: 0.23, wideningOfSpread: 0.9, distrust: 0.9 },
  /** Fitted, but for the last two: how long a gap may loosen a rate, and how many intervals give the usual one. */
  rates: { weight: 0.25, drift: 0.2, longestDrift: 100, intervalsKept: 9 },
  site: {
    /** Judged: a radar or pressure gauge, with some swell left in. */
    gaugeSigmaM: 0.02,
    /** Judged: some 30 steps to a tide, as a share of its variance. */
    tide: { first: 0.05, min: 1e-4, max: 2 },
    /** Judged: what a careless site may hide. */
    suspected: { mastLeanDeg: 0.05, antennaHeightM: 0.7, waterLevelM: 0.7 },
  },
  noise: {
    /** Paper. */
    usualSnrDb: 30,
    /** Judged: 14 dB either way; 0.3 dB; and four residuals' worth, with less than which nothing is a surprise. */
    weightOfAGuess: 0.1,
    weightWhenStated: 200,
    weightWhenKnown: 2,
    /** Judged: only just known, so that a lasting fault starts no search at every step. */
    weightInAFault: 2.1,
    /** Judged: the variance of a step of its logarithm. A lasting rise is learnt within a few misfits. */
    drift: 0.002,
    driftAtAMisfit: 0.08,
    /** Judged; `Noise.levels` says what each means. Above 45 dB what is left is the coarseness of the nodes. */
    levelsDb: { flawless: 45, close: 25, doubtful: 15, hopeless: 5 },
  },
  /** Readings of power, loss and clutter. All in decibels, and judged. */
  levels: {
    usualSigmaDb: 1.5,
    weightOfAGuess: 0.5,
    leastSigmaDb: 0.2,
    /** `Noise.levels` says what each means. One pulse of clutter fades by 5.6 dB. */
    sigmasDb: { flawless: 1, close: 6, doubtful: 7, hopeless: 8 },
    /** A residual counts for ever less past this many times the readings' own scatter, or past `fewDb` where they are too few to show it. */
    robust: { scatters: 2.5, leastDb: 2, fewDb: 5, enough: 20 },
    /** A budget's error, and the share of its variance that all frequencies have in common. */
    budget: { sigmaDb: 3, sharedShare: 0.8 },
    /** Of a constant that nothing is known of, and of the radar's noise floor against the weakest twentieth of its readings. */
    constantSigmaDb: 150,
    floor: { share: 0.05, meanDb: -10, sigmaDb: 10 },
    /** A miss that neighbouring readings share is the model's. Past this, one way, it is a misfit. */
    worstSharedMissDb: 2.5,
    /** With a smaller share of the readings independent, the user is told. */
    tellingIndependence: 0.5,
    /** Fitted, so that a forecast's band holds on a ship's run. The variance of M that each metre adds to what a named shape leaves out. */
    unseenAir: { walkPerM: 0.012, modes: 12 },
    tolerance: 2e-2,
    /** Fitted on made-up ducts: the coarsest meshes on which the search found them as often. */
    coarseness: {
      rough: { dzFactor: 1.4, spacingShare: 0.25, furthestShare: 0.01 },
      trial: { dzFactor: 1.8, spacingShare: 1, furthestShare: 0.04 },
    },
    /** Where no nodes are given, layers are sought up to here. */
    topM: 300,
  },
  /** A fixed link's belief is held on a grid. Judged, for a step of a few milliseconds. */
  grid: {
    mostChannels: 8,
    mostSiteUnknowns: 12,
    /** Along each of a family's parameters, in their order. */
    cells: {
      evaporation: { height: 120, stability: 9 },
      surface: { thickness: 40, deficit: 24 },
      raised: { base: 14, thickness: 7, deficit: 10 },
    },
    /** Now and then a step of the air is so many times the usual, or the air is new. */
    steps: { often: { chance: 0.05, factor: 3 }, seldom: { chance: 0.005, factor: 10 }, jump: 1e-4 },
    /** So is a reading's error, or it is a fade or an outlier. */
    tail: { chance: 0.05, factor: 3 },
    wild: { chance: 0.01, sigmaDb: 15 },
    /** In cells: the least step that the grid can show. */
    leastStep: 0.35,
    /** The variance of a step of the logarithm of the noise, and of the air's rate of change. */
    drift: 0.01,
    /** A fading share of a channel's readings that were no ordinary noise: the miss that counts in full, what a step keeps, and what is a misfit. */
    strays: { sigmas: 4.5, memory: 0.6, most: 0.55 },
    /** Two modes have a valley between them that is under this share of the lower peak. */
    valley: 0.4,
  },
  /** Judged. A short stretch of a run is met by many ducts, so its readings are fitted with the earlier ones. */
  runs: {
    /** With fewer for each of the air's unknowns, a fit that no earlier one supports is in doubt. */
    readingsPerUnknown: 25,
    /** A step that spans this share of its greatest range is a whole sweep, and stands alone. */
    wholeShare: 0.6,
    /** So many are kept, for so many steps. A gap of `longestGap` intervals drops them all. */
    mostReadings: 300,
    longestSteps: 30,
    longestGap: 10,
  },
  /** Fitted on made-up ducts. A population of a named family's trials, bred by differential evolution. */
  population: {
    trialsPerUnknown: 200,
    size: 40,
    neighbours: 10,
    generationsPerUnknown: 5,
    crossover: 0.9,
    strides: { min: 0.3, max: 0.9 },
  },
  /** Judged, in M units: 1% of humidity is about one. Sensors also share an error, which no averaging removes. */
  weather: { usualSigma: 1, weightOfAGuess: 2, leastSigma: 0.05, worstSigma: 5, sharedShare: 0.55 },
  mesh: {
    /** Judged: the mesh's error is the same at every step, so the filter does not average it away. */
    errorOverNoise: 1 / 16,
    tolerances: { min: 5e-4, max: 5e-3 },
    /** Judged: an SNR that is not given counts as the usual one until the readings prove cleaner than this. */
    cleanSnrDb: 40,
    /** Judged: a Jacobian needs two digits, and so do `design` and `gradcheck`, but for amplitudes in a null. */
    roughTolerance: 2e-2,
    coarseTolerance: 1e-2,
    toleranceInNulls: 1e-3,
  },
  fit: {
    /** Judged, in χ²: a step that promises less moves the unknowns by a fraction of their error. */
    negligibleGain: 0.2,
    iterationsARound: 12,
    /** Judged. Descent and learning take turns until no variance's logarithm moves by more than `settled`. */
    rounds: 5,
    settled: 0.5,
    learningRounds: 3,
    learningSettled: 0.15,
  },
  /** Judged, by what found random ducts at the least cost. */
  search: {
    trials: { perUnknown: 100, most: 1000 },
    siteTrials: 48,
    /** Trials span this many standard deviations of the site's errors. */
    spreadSigmas: 2.2,
    entrantsPerUnknown: 4,
    full: { entrants: 24, rounds: [2, 3, 3], finalists: 3, misfitAsNoise: 0.2 },
    quick: { entrants: 3, rounds: [2], finalists: 1, misfitAsNoise: 0.2 },
    ofFaults: { entrants: 6, rounds: [3], finalists: 1, misfitAsNoise: 0.2 },
    ofLevels: {
      entrants: 12,
      rounds: [2, 3],
      trialRounds: 1,
      finalists: 3,
      hopelessGap: 50,
      misfitAsNoise: 1,
    },
    ofNewNoise: { entrants: 1, rounds: [], finalists: 1, misfitAsNoise: 1 },
    /** No wrong profile fits closely with this many degrees of freedom to spare. */
    decisiveFreedom: 25,
    /** Candidates this close, in M units and in the site's scales, will end in the same minimum. */
    twins: { m: 2, scales: 0.1 },
  },
  /** Judged, for one step: each event; a rival worth showing; and that a cause is named without being one. */
  chances: {
    jump: 0.01,
    failedReceiver: 0.003,
    newNoise: 1e-3,
    rival: 0.05,
    cause: 1e-3,
    carriedRival: 1e-4,
    newFamily: 1e-3,
  },
  /** Judged: how many rivals the filter carries on. */
  mostRivals: 4,
  /** Judged, in normal deviates: chance passes them once in 2,000 and 30,000 steps. `growth` is of a variance in one. */
  surprise: { search: 3.3, misfit: 4, growth: 10 },
  /** Judged: the sound receivers must outvote the rest. `telling` is the χ² that setting one aside costs. */
  faults: { fewestReceivers: 5, share: 1 / 3, most: 4, telling: 16 },
  /** Judged on made-up sites, so that fine structure between the nodes raises no alarm and a lean does in two steps. */
  persistence: {
    /** The share of the pattern that each step keeps. */
    memory: 0.6,
    /** A step adds to the score only past both: in deviates, and as a correlation with the pattern. */
    allowance: 1.2,
    likeness: 0.55,
    alarm: 2.5,
    ceiling: 6,
    /** The score after a poor first step. */
    headStart: 2.3,
    /** Residuals weaker than this noise count for less. */
    harmlessSnrDb: 27,
    /** The most steps between two reviews of a cause. */
    longestGap: 8,
    /** In χ²: odds of 20 to 1, which the site as stated must win back before a cause is cleared. */
    mostDoubt: 6,
  },
  /** Judged. An RMS error bar as wide as a duct is strong tells nothing. Deep air has stronger ducts. */
  verdict: { distinctSigmas: 3, widestSigma: 8, widestSigmaPerM: 0.02, fewestDegreesOfFreedom: 4 },
  /** Judged. A listed duct's deficit is at least `weakest` M units and `leastSigmas` of its own error unless the duct is as `sure`. */
  ducts: { weakest: 1, leastSigmas: 2, sure: 0.975, draws: 200 },
  /** Judged: when a scenario draws a warning. Up to one raised layer, a shape is fixed aloft by its lower part. */
  advice: { shadowDb: 30, enoughNumbers: 8, parametersOfALayer: 3, seenOverHighest: 1.25, flatShare: 0.1 },
  design: {
    /** Judged: lobes and nulls move with the air, so these many trial ducts together count as much as the scenario's own. */
    trialDucts: 6,
    /** Fitted. An error common to all heights changes no duct, so a proposal counts only this share of it. */
    offsetShare: 0.3,
  },
  /** Paper: the customary defaults of L-BFGS-B. */
  paper: { valueTolerance: 2.2e-9, maxIterations: 1000 },
} as const;

type Widened<T> = T extends number ? number : { readonly [Key in keyof T]: Widened<T[Key]> };

export type Tuning = Widened<typeof TUNING>;
