import { findDucts, mAt, shapeProfile } from 'ductwave/atmosphere';
import {
  costReport,
  coverageGrid,
  forecastReport,
  gradientReport,
  inversionReport,
  simulationReport,
  soundingsReport,
  trackingReport,
} from 'ductwave/report';
import { forecastSteps, link, linkEstimates, sweep, sweepEstimates } from './levels.js';
import { paperHistory, paperScenario } from '#internal/inversion';
import { paperReport, studyReport } from '#internal/report';

const COST = {
  crossover: { interpreted: 10 },
  rows: [1, 10, 100].flatMap((size) =>
    [false, true].flatMap((compiled) =>
      Object.entries({ value: 1, differences: size + 1, forward: 2 * size, reverse: 5 }).map(
        ([method, calls]) => ({
          size,
          inputs: size,
          outputs: 1,
          method,
          compiled,
          ms: (compiled ? 1e-4 : 0.1) * size * calls,
          setUpMs: 3,
          bytes: 800 * (calls - 1),
          error: 1e-16,
        }),
      ),
    ),
  ),
};

// Made-up results of the right shape: drawing them needs no solver.

const range = (count) => Array.from({ length: count }, (_, i) => i);

export const scenario = paperScenario(3e9);
export const hillScene = {
  ...scenario,
  terrain: { rangesM: [0, 1500, 2500, 3500, 5000], heightsM: [200, 190, 240, 205, 210] },
};

const history = paperHistory();
export const truthOf = (count, timeOf = (step) => step) =>
  range(count).map((step) => ({ time: timeOf(step), profile: history[step % history.length] }));

export function estimateOf({ time, profile }, step = 0) {
  const heightsM = scenario.inversion.nodesM;
  const sigma = heightsM.map((heightM) => 1.2 * Math.sqrt(1 - heightM / 100));
  const m = heightsM.map((heightM, i) => mAt(profile, heightM) + sigma[i] * Math.sin(step + i / 2));
  const readings = scenario.receivers.map(({ heightM }, receiver) => {
    const modelledDb = 8 * Math.cos(heightM / 7 + step) - 5;
    const modelledPhaseDeg = 170 * Math.sin(heightM / 13);
    const noise = Math.sin(step * 7 + receiver * 3);
    const measured = { measuredDb: modelledDb + 0.5 * noise, measuredPhaseDeg: modelledPhaseDeg + 4 * noise };
    return { receiver, frequencyHz: 3e9, modelledDb, modelledPhaseDeg, ...measured };
  });
  return {
    time,
    status: 'ok',
    heightsM,
    m,
    sigma,
    misfit: 0.03 + 0.01 * Math.sin(step * 1.7),
    iterations: 2,
    ducts: findDucts({ heightsM, m }, 1),
    parameters: [{ name: 'antennaHeightM', value: 10 + 0.1 * Math.sin(step), sigma: 0.1 }],
    setAside: [],
    readings,
    warnings: [],
  };
}

export function coverageOf(scene, factorDbAt = twoRaysDb) {
  const { rangesM, heightsM } = coverageGrid(scene);
  const ground = scene.terrain && { heightsM: scene.terrain.rangesM, m: scene.terrain.heightsM };
  const groundM = rangesM.map((rangeM) => (ground ? mAt(ground, Math.min(rangeM, 5000)) - ground.m[0] : 0));
  const cells = (valueAt) =>
    Float64Array.from(rangesM.flatMap((x, i) => heightsM.map((z) => (z < groundM[i] ? NaN : valueAt(x, z)))));
  const lossDb = cells((x, z) => 20 * Math.log10((4 * Math.PI * x) / 0.1) - factorDbAt(x, z));
  return { rangesM, heightsM, groundM, lossDb, propagationFactorDb: cells(factorDbAt) };
}

const twoRaysDb = (x, z) => 20 * Math.log10(Math.abs(2 * Math.sin((628 * z) / x))) - 3 * (z / x / 0.026) ** 2;

export const simulatedSteps = (count) =>
  truthOf(count).map((step) => ({
    ...step,
    samples: scenario.receivers.map((receiver) => {
      const propagationFactorDb = 6 * Math.cos(receiver.heightM / 9 + step.time / 7);
      return { ...receiver, propagationFactorDb, lossDb: 116 - propagationFactorDb };
    }),
  }));

const checkOf = (name) => ({
  verdict: 'right',
  loss: 1.02,
  rows: range(20).map((i) => ({
    name: `${name} ${i}`,
    forward: Math.cos(i) / 100,
    reverse: Math.cos(i) / 100 + 1e-17 * i,
    finiteDifference: Math.cos(i) / 100 + 1e-12 * Math.sin(i),
    finiteDifferenceError: 1e-11,
    verdict: 'right',
  })),
  comparisons: [{ name, difference: 2e-14, limit: 1e-9, verdict: 'right' }],
  stepErrors: range(11).map((i) => {
    const step = 10 ** -i;
    return { step, oneSided: step + 1e-14 / step, central: step ** 2 + 1e-14 / step };
  }),
  warnings: [],
});

const casesOf = (frequenciesHz, snrsDb, receivers) =>
  frequenciesHz.flatMap((frequencyHz) =>
    snrsDb.flatMap((snrDb) =>
      ['filter', 'lbfgsb'].map((method, i) => {
        const mean = ((1 + i) * 2e3) / Math.sqrt(frequencyHz) / snrDb;
        const errorByStep = range(40).map((step) => ({
          mean: mean * (1 + 0.3 * Math.sin(step)),
          sd: mean / 5,
        }));
        return { frequencyHz, snrDb, receivers, method, error: { mean, sd: mean / 10 }, errorByStep };
      }),
    ),
  );

/** Every kind of page, with `text` in each place that a user's own words can reach. */
export function pagesWith(text) {
  const common = { subject: text, warnings: [text] };
  const truth = truthOf(40);
  const estimates = truth.map(estimateOf);
  const dated = truthOf(40, (step) => 1_455_000_000 + 600 * step + (step > 25 ? 7200 : 0));
  const flagged = dated.map(estimateOf).with(12, {
    ...estimateOf(dated[12]),
    status: 'misfit',
    misfit: 0.3,
    setAside: [3],
    parameters: [{ name: text, value: 1 }],
  });
  const ambiguous = { ...estimates[15], status: 'ambiguous', alternatives: [estimates[28].m] };
  const profile = shapeProfile({ shape: 'elevated', baseM: 300, thicknessM: 80, deficit: 20 });
  const sounding = { heightsM: [...profile.heightsM, 20_000], m: [...profile.m, 3200] };
  const table = { columns: ['Receivers', 'Error'], rows: [[text, '1.2 ± 0.1']] };
  const flat = coverageOf(scenario);
  return {
    track: () => trackingReport({ ...common, scenario, estimates: flagged, truth: dated, dated: true }),
    invert: () => inversionReport({ ...common, scenario, estimates: [ambiguous], coverage: flat }),
    link: () => trackingReport({ ...common, scenario: link, estimates: linkEstimates(300) }),
    sweep: () => inversionReport({ ...common, scenario: sweep, estimates: sweepEstimates(3) }),
    forecast: () => {
      const [low, high] = [-1, 2].map((offDb) => flat.lossDb.map((lossDb) => lossDb * (1 + offDb / 100)));
      const thresholdProbability = flat.lossDb.map((lossDb) => Number(lossDb < 115));
      const band = { totalLossDb: { median: flat.lossDb, low, high }, thresholdProbability };
      return forecastReport({
        ...common,
        scenario,
        steps: forecastSteps(30, scenario.receivers),
        coverage: { ...flat, band },
      });
    },
    simulate: () =>
      simulationReport({
        ...common,
        scene: hillScene,
        steps: simulatedSteps(40),
        coverage: coverageOf(hillScene),
      }),
    profile: () =>
      soundingsReport({
        ...common,
        soundings: [{ label: text, profile: sounding, ducts: findDucts(sounding) }],
      }),
    cost: () => costReport({ ...common, cost: COST }),
    gradcheck: () => gradientReport({ ...common, check: checkOf(text) }),
    study: () =>
      studyReport({
        ...common,
        history: truth,
        dated: false,
        seeds: 3,
        tableNotes: [text],
        table,
        cases: [...casesOf([1e9, 3e9], [20, 30], text), ...casesOf([1e9], [20], 'short')],
        example: estimates,
      }),
    paper: () =>
      paperReport({
        ...common,
        table,
        tableNotes: [text],
        differences: [text],
        errors: casesOf([1e9, 3e9], [30], 'mast').map((one) => ({ ...one, source: one.method })),
        noiseSweep: casesOf([3e9], [10, 30, 50], 'mast').map((one) => ({
          ...one,
          errors: one.errorByStep.map(({ mean }) => mean),
        })),
        scene: scenario,
        snrDb: 30,
        history,
        found: { lbfgsb: estimates, filter: estimates },
        singleSteps: [5, 15],
        fields: { step: 20, truth: flat, lbfgsb: flat, filter: flat },
      }),
  };
}

export const AWKWARD_TEXT = `Ålesund <b>"north"</b> & 'co' </svg></title><script>document.title='x'</script>\u0007`;
