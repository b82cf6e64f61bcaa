// What binary-input.test.ts and binary-input.slow.test.ts share.

export const LINK = {
  source: { frequencyHz: 3e8, heightM: 10, beamWidthDeg: 10 },
  receivers: [{ rangeM: 2000, heightsM: [10] }],
};
