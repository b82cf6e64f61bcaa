import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTerrain } from 'ductwave/formats';
import type { Scene, Terrain } from 'ductwave/propagation';
import type { Settings } from '../results.js';
import { orStop } from '../verify.js';

/** Three paths of the ITU-R SG3 databank. `reliefM` is the height of the hills in the synthetic stand-in. */
export const PATHS = [
  { file: 'b2iseac.csv', frequencyMhz: 95.3, lengthKm: 235, sourceM: 60, receiverM: 7, reliefM: 700 },
  { file: '3_1_4012.csv', frequencyMhz: 500, lengthKm: 121, sourceM: 123, receiverM: 9, reliefM: 150 },
  { file: '3_1_7053.csv', frequencyMhz: 1300, lengthKm: 66, sourceM: 61, receiverM: 61, reliefM: 50 },
];
const POINT_SPACING_M = 100;
const QUICK_SHARE = 0.05;

type Path = (typeof PATHS)[number];

/** Rough hills at both ends, and a plain between them. */
function syntheticTerrain({ lengthKm, reliefM }: Path): Terrain {
  const lengthM = 1e3 * lengthKm;
  const rangesM = Array.from({ length: lengthM / POINT_SPACING_M + 1 }, (_, i) => i * POINT_SPACING_M);
  const heightAt = (rangeM: number): number => {
    const ends =
      Math.exp(-((rangeM / (0.1 * lengthM)) ** 2)) +
      0.3 * Math.exp(-(((lengthM - rangeM) / (0.1 * lengthM)) ** 2));
    return reliefM * ends * (0.8 + 0.15 * Math.cos(rangeM / 1100) + 0.05 * Math.cos(rangeM / 270));
  };
  return { rangesM, heightsM: rangesM.map(heightAt) };
}

function terrainOf(path: Path, folder: string | undefined): Terrain {
  if (folder === undefined) return syntheticTerrain(path);
  const name = join(folder, path.file);
  return orStop(readTerrain({ name, content: readFileSync(name) }));
}

export function sceneOf(path: Path, { terrainFolder, quick }: Settings): Scene {
  const terrain = terrainOf(path, terrainFolder);
  const rangeM = terrain.rangesM[terrain.rangesM.length - 1] * (quick ? QUICK_SHARE : 1);
  return {
    source: {
      frequencyHz: 1e6 * path.frequencyMhz,
      heightM: path.sourceM,
      beamWidthDeg: 10,
      tiltDeg: 0,
      polarization: 'H',
    },
    receivers: [{ rangeM, heightM: path.receiverM }],
    profile: { heightsM: [0, 1000], m: [330, 448] },
    ground: { permittivity: 15, conductivitySPerM: 0.005 },
    terrain,
  };
}
