import { isolated } from '../isolate.js';
import { atMost, type Findings, type Settings } from '../results.js';
import { PATHS, sceneOf } from '../workloads/terrain-scenes.js';

export async function terrainSuite(settings: Settings): Promise<Findings> {
  const runs = [];
  for (const [path, scene] of PATHS.map((path) => [path, sceneOf(path, settings)] as const)) {
    const { value, peakMb } = await isolated('coldSimulation', scene);
    const name = `${path.frequencyMhz} MHz over ${Math.round(scene.receivers[0].rangeM / 1e3)} km`;
    runs.push({ name, seconds: value.seconds, peakMb, ...value.value });
  }
  return {
    table: {
      columns: ['Path', 'Seconds', 'Peak MB', 'Least Δx, m', 'Least Δz, m', 'Top, m', 'Total loss, dB'],
      rows: runs.map(({ name, seconds, peakMb, mesh, samples }) => [
        name,
        seconds,
        peakMb,
        mesh.dxM,
        mesh.dzM,
        mesh.topM,
        samples[0].totalLossDb,
      ]),
    },
    targets: [
      atMost('seconds for the slowest terrain path', Math.max(...runs.map(({ seconds }) => seconds)), 30),
      atMost('peak MB for the largest terrain path', Math.max(...runs.map(({ peakMb }) => peakMb)), 1000),
    ],
    notes: [
      settings.terrainFolder === undefined
        ? 'The terrain is synthetic.'
        : 'The terrain is that of the three SG3 files.',
      ...runs.flatMap(({ name, warnings }) => warnings.map((warning) => `Warning for ${name}: ${warning}`)),
    ],
  };
}
