export const scenario = {
  source: { frequencyHz: 1e9, heightM: 10, beamWidthDeg: 3 },
  receivers: [{ rangeM: 5000, heightsM: [5, 15, 25, 35, 45, 55, 60] }],
  profile: { heightsM: [0, 30, 60], m: [330, 333, 337] },
  inversion: { nodesM: [0, 15, 30, 45, 60] },
};

/** Four cases of three seeds, in which a surface duct grows. */
export const study = {
  scenario,
  history: [
    { time: 0, profile: scenario.profile },
    { time: 5, profile: { heightsM: [0, 30, 60], m: [345, 330, 337] } },
  ],
  steps: 6,
  sweep: { snrDb: [20, 35], method: ['filter', 'lbfgsb'], seeds: 3 },
};

export const withSweep = (sweep) => ({ ...study, sweep });
