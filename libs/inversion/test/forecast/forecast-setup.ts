// What forecast.test.ts and forecast.slow.test.ts share.

export const right = (result) => {
  if (result._tag === 'Left') throw new Error(result.left.message);
  return result.right;
};
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export const scene = {
  source: { frequencyHz: 1e9, heightM: 10, beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' },
  receivers: [5, 20, 45].map((heightM) => ({ rangeM: 20_000, heightM })),
  profile: { heightsM: [0, 100, 1000], m: [300, 312, 430] },
  tolerance: 2e-2,
} as const;
const heightsM = [0, 30, 50];
export const airOf = (deficit) => [330 + deficit, 330, 333];
export const estimate = { status: 'ok', heightsM, m: airOf(5) } as const;
/** The scene's profile is 306 at 50 m, so it is raised by 27. */
export const wholeOf = (deficit) => ({ heightsM: [0, 30, 50, 100, 1000], m: [...airOf(deficit), 339, 457] });
export const withDeficits = (deficits) => ({ ...estimate, draws: deficits.map((d) => ({ m: airOf(d) })) });
