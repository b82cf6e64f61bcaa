import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shapeProfile } from 'ductwave/atmosphere';
import type { Scene } from 'ductwave/propagation';
import { timed } from '../clock.js';
import { isolated } from '../isolate.js';
import { atLeast, atMost, type Findings, type Settings } from '../results.js';
import { BUOY_LINK, buoyFile, READINGS_IN_A_YEAR } from '../workloads/buoy-year.js';
import { PATHS, sceneOf } from '../workloads/terrain-scenes.js';
import { quickestLoopSeconds } from '../yardsticks/quickest-loop.js';

/** In plain loops, with one mesh for the whole path, at commit 08c1830. */
const ON_ONE_MESH = { highAntenna: 3030, realMap: 2480, syntheticMap: 3140 };
const QUICK_SHARE = 0.01;

const highAntenna = (quick: boolean): Scene => ({
  source: { frequencyHz: quick ? 1e9 : 1e10, heightM: 3000, beamWidthDeg: 3, tiltDeg: 0, polarization: 'H' },
  receivers: [10, 50, 100].map((heightM) => ({ rangeM: 150_000, heightM })),
  profile: shapeProfile({ shape: 'standard' }),
  ground: 'sea',
});

/** The whole command, since its threads are part of what is timed. */
function statisticsSeconds(readings: number): number {
  // Inside the checkout, so that the build finds node_modules.
  mkdirSync('tmp', { recursive: true });
  const folder = mkdtempSync('tmp/buoy-');
  const [command, link, buoy] = ['dist/ductwave.js', 'link.json', 'buoy.txt'].map((name) =>
    join(folder, name),
  );
  try {
    execFileSync(process.execPath, ['tools/build.mjs', '--skip-types', '--out', join(folder, 'dist')]);
    writeFileSync(link, JSON.stringify(BUOY_LINK));
    writeFileSync(buoy, buoyFile(readings));
    const args = [command, 'simulate', link, '--profiles', buoy, '--statistics', '--json'];
    const { value, seconds } = timed(() =>
      execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' }),
    );
    if (JSON.parse(value).count !== readings)
      throw new Error('The statistics leave out some readings, so they are not timed.');
    return seconds;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function longSuite(settings: Settings): Promise<Findings> {
  const { quick, terrainFolder } = settings;
  const earlierLoopSeconds = quickestLoopSeconds();
  const timings = [
    {
      name: 'the high antenna',
      before: ON_ONE_MESH.highAntenna,
      ...(await isolated('coldSimulation', highAntenna(quick))),
    },
    {
      name: 'the 235 km map',
      before: terrainFolder === undefined ? ON_ONE_MESH.syntheticMap : ON_ONE_MESH.realMap,
      ...(await isolated('coldMap', sceneOf(PATHS[0], settings))),
    },
  ];
  const loopSeconds = Math.min(earlierLoopSeconds, quickestLoopSeconds());
  const runs = timings.map(({ name, before, peakMb, value: { seconds } }) => ({
    name,
    before,
    peakMb,
    seconds,
    loops: seconds / loopSeconds,
  }));
  const readings = Math.round(READINGS_IN_A_YEAR * (quick ? QUICK_SHARE : 1));
  const yearSeconds = statisticsSeconds(readings);
  return {
    table: {
      columns: ['Work', 'Seconds', 'Plain loops', 'On one mesh', 'Peak MB'],
      rows: runs.map(({ name, seconds, loops, before, peakMb }) => [name, seconds, loops, before, peakMb]),
    },
    targets: [
      ...runs.flatMap(({ name, before, loops, peakMb }) => [
        atLeast(`${name}, times as fast as on one mesh`, before / loops, 5),
        atMost(`peak MB of ${name}`, peakMb, 500),
      ]),
      atMost("seconds for the statistics of a year's buoy readings", yearSeconds, 60),
    ],
    notes: [`The statistics of ${readings.toLocaleString('en')} readings took ${yearSeconds.toFixed(1)} s.`],
  };
}
