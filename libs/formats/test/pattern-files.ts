// One made-up beam, 3° under the horizon, in each format.
export const gainDbAt = (upDeg: number) => 0 - Math.min(30, ((upDeg + 3) / 2) ** 2);

const count = (length: number, from = 0) => Array.from({ length }, (_, i) => from + i);
const text = (...lines: unknown[]) => `${lines.flat().join('\n')}\n`;

export const msi = (keywords = 'TILT ELECTRICAL', sign = -1) =>
  text(
    'NAME Panel',
    keywords,
    'HORIZONTAL 360',
    count(360).map((deg) => `${deg} 0.0`),
    'VERTICAL 360',
    count(360).map((down) => `${down} ${sign * gainDbAt(down > 180 ? 360 - down : -down)}`),
  );

export const splatEl = (head = '0 0') =>
  text(
    head,
    count(101, -10).map((down) => `${down}\t${10 ** (gainDbAt(-down) / 20)}`),
  );

export const splatAz = text(
  '90',
  count(361).map((deg) => `${deg} 0.5`),
);

export const radioMobile = text(
  count(360).fill(0),
  count(360).map((i) => gainDbAt(90 - i)),
);

export const patternTable = (heading: string, ofGain: (db: number) => number) =>
  text(
    `angle_deg,${heading}`,
    count(41, -20).map((deg) => `${deg},${ofGain(gainDbAt(deg))}`),
  );
