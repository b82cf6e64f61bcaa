// Made-up estimates from readings in decibels, and forecasts from them.
import { findDucts, mAt, shapeProfile } from 'ductwave/atmosphere';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const noise = (i) => 1.5 * Math.sin(i * i);
const common = {
  status: 'ok',
  misfit: 0.1,
  misfitDb: 1.1,
  noiseDb: 1,
  iterations: 3,
  setAside: [],
  warnings: [],
};

function airOf(shape, heightsM) {
  const profile = shapeProfile(shape);
  return heightsM.map((heightM) => mAt(profile, heightM) - mAt(profile, heightsM.at(-1)) + 340);
}

const reading = (kind, place, receiver, frequencyHz, modelledDb, offDb, floorDb) => ({
  receiver,
  frequencyHz,
  modelledDb,
  measuredDb: Math.max(floorDb, modelledDb + offDb),
  level: { kind, ...place, isBound: modelledDb + offDb <= floorDb },
});

export const link = {
  source: { frequencyHz: 6e9, heightM: 5, beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' },
  otherFrequenciesHz: [1e10],
  ground: 'sea',
  receivers: [3, 8].map((heightM) => ({ rangeM: 35_000, heightM })),
  profile: shapeProfile({ shape: 'evaporation', ductHeightM: 12 }),
  budgetDbm: 60,
};

export function linkEstimates(count, receivers = link.receivers) {
  const heightsM = [0, ...range(109).map((i) => 100 * 1e-4 ** (1 - i / 108))];
  const ductOf = (ductHeightM) => airOf({ shape: 'evaporation', ductHeightM }, heightsM);
  return range(count).map((time) => {
    const heightM = 12 + 7 * Math.sin(time / 30);
    const m = ductOf(heightM);
    return {
      ...common,
      time,
      heightsM,
      m,
      sigma: heightsM.map((z) => 0.1 * Math.log(100 / (z + 0.01) + 1)),
      ducts: findDucts({ heightsM, m }),
      ...(heightM > 18.5 && { status: 'ambiguous', alternatives: [ductOf(27)] }),
      parameters: [
        { name: 'ductHeightM', value: heightM, sigma: 0.6 },
        { name: 'stabilityPerM', value: -0.01, sigma: 0.004 },
        { name: 'budgetDb', value: 1.2, sigma: 2 / Math.sqrt(time + 1) },
      ],
      readings: [6e9, 1e10].flatMap((frequencyHz, f) =>
        receivers.map((place, i) =>
          reading(
            'power',
            place,
            i,
            frequencyHz,
            -118 + (2 + f / 2) * heightM + 3 * i,
            noise(time + i),
            -105,
          ),
        ),
      ),
    };
  });
}

export const sweep = {
  source: { frequencyHz: 3e9, heightM: 30, beamWidthDeg: 1, tiltDeg: 0, polarization: 'H' },
  ground: 'sea',
  receivers: [],
  receiversMove: true,
  profile: { heightsM: [0, 1000], m: [310, 428] },
  inversion: { family: { type: 'auto' } },
};

export function sweepEstimates(count, readings = 200) {
  const heightsM = range(101).map((i) => 2.5 * i);
  const layerAt = (baseM) => airOf({ shape: 'surface-based', baseM, thicknessM: 30, deficit: 35 }, heightsM);
  return range(count).map((time) => ({
    ...common,
    time,
    heightsM,
    m: layerAt(40),
    sigma: heightsM.map((heightM) => 2 - heightM / 125),
    alongPath: range(21).map((i) => ({ rangeM: 3000 * i, m: layerAt(40 + 2.5 * i) })),
    ducts: findDucts({ heightsM, m: layerAt(40) }),
    families: [
      { type: 'surface-based', probability: 0.93 - time / 100 },
      { type: 'surface', probability: 0.07 + time / 100 },
      { type: 'evaporation', probability: 0 },
    ],
    parameters: Object.entries({
      baseM: 40,
      thicknessM: 30,
      deficit: 35,
      'baseM[60000]': 90,
      clutterDb: 210,
    }).map(([name, value]) => ({ name, value: value + time, sigma: 2 })),
    readings: range(readings).map((i) => {
      const rangeM = 8000 + (52_000 * i) / (readings - 1);
      return reading(
        'clutter',
        { rangeM, heightM: 1 },
        i,
        3e9,
        -30 + 15 * Math.cos(rangeM / 3500) - rangeM / 4000,
        noise(i),
        -50,
      );
    }),
  }));
}

export const forecastSteps = (count, receivers) =>
  range(count).map((time) => ({
    time,
    status: 'ok',
    forecasts: [3e9, 1e10].map((frequencyHz) => ({
      frequencyHz,
      samples: receivers.map((place) => {
        const totalLossDb = 130 + 8 * Math.sin(place.heightM / 20 + time / 9);
        return {
          ...place,
          totalLossDb,
          band: { totalLossDb: { median: totalLossDb, low: totalLossDb - 1, high: totalLossDb + 4 } },
        };
      }),
    })),
  }));
