import { seededRandom } from '#internal/inversion';

export const READINGS_IN_A_YEAR = 52_560;
const STEP_MS = 600_000;
/** From one reading to the next: the weather forgets itself in about a day and a half. */
const PERSISTENCE = 0.995;

export const BUOY_LINK = {
  source: { frequencyHz: 1e10, heightM: 6, beamWidthDeg: 2 },
  receivers: [{ rangeM: 40_000, heightsM: [5] }],
  profile: 'standard',
  ground: 'sea',
};

/** Made-up weather in NDBC's format: winds about 7 m/s, a sea that follows the seasons, and air that is mostly a little cooler. */
export function buoyFile(readings: number): string {
  const { normal } = seededRandom(1);
  let drifts = [0, 0, 0];
  const rows = Array.from({ length: readings }, (_, i) => {
    drifts = drifts.map((drift) => PERSISTENCE * drift + Math.sqrt(1 - PERSISTENCE ** 2) * normal());
    const seaC = 20 + 6 * Math.sin((2 * Math.PI * i) / READINGS_IN_A_YEAR);
    const [windMPerS, airC] = [Math.abs(7 + 3.3 * drifts[0] + 0.4 * normal()), seaC - 1 + 1.5 * drifts[1]];
    const time = new Date(Date.UTC(2021, 0) + i * STEP_MS).toISOString().slice(0, 16).replace(/\D/g, ' ');
    const waves = i % 6 === 5 ? (0.4 + 0.02 * windMPerS ** 2).toFixed(2) : 'MM';
    const dewPointC = airC - Math.abs(4.5 + 2 * drifts[2]);
    return [time, waves, ...[windMPerS, 1013, airC, seaC, dewPointC].map((value) => value.toFixed(1))].join(
      ' ',
    );
  });
  return `#YY MM DD hh mm WVHT WSPD PRES ATMP WTMP DEWP\n${rows.join('\n')}\n`;
}
