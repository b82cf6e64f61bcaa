// The COARE 3.6 bulk algorithm (Fairall et al. 2003, Edson et al. 2013), with roughness from the wind alone
// and no cool skin.
import type { Operand, Scalar } from 'ductwave/algebra';
import { heatPsi, windPsi } from './similarity.js';
import type { BulkWeather, SurfaceLayer } from './types.js';
import {
  CURVATURE_GRADIENT,
  refractivityOver,
  saturationPressureHPa,
  vapourPressureHPa,
  ZERO_CELSIUS_K,
} from './weather.js';

export const VON_KARMAN = 0.4;
const GRAVITY_M_PER_S2 = 9.81;
const DRY_LAPSE_K_PER_M = GRAVITY_M_PER_S2 / 1004.67;
const DRY_AIR_J_PER_KG_K = 287.1;
/** Water's molar mass over dry air's. */
const MASS_RATIO = 0.622;
/** What a unit of specific humidity adds to the virtual temperature, as a share of it. */
const VAPOUR_BUOYANCY = 0.61;
/** Salt lowers the vapour pressure over the sea. */
const SEA_SATURATION = 0.98;
const MIXED_LAYER_M = 600;
const GUST_FACTOR = 1.2;
const LEAST_GUST_M_PER_S = 0.2;
/** Charnock's parameter grows with the wind up to this speed. */
const STRONGEST_CHARNOCK_WIND_M_PER_S = 19;
/** Beyond any measured sea. Without a bound, a hurricane at a low sensor has no solution. */
const ROUGHEST_M = 0.1;
/** Calm, stable air has no turbulence left, and its scales would shrink without end. */
const MOST_STABLE_PER_M = 10;
/** A fixed count, so that the algorithm can be traced. */
const ROUNDS = 20;

const specificHumidity = <A>(S: Scalar<A>, vapourHPa: A, pressureHPa: Operand<A>): A =>
  S.div(S.mul(MASS_RATIO, vapourHPa), S.sub(pressureHPa, S.mul(1 - MASS_RATIO, vapourHPa)));

function pressureAtHPa<A>(
  S: Scalar<A>,
  { pressureHPa, seaTemperatureC }: Record<'pressureHPa' | 'seaTemperatureC', Operand<A>>,
  heightM: number,
): A {
  const kelvin = S.add(seaTemperatureC, ZERO_CELSIUS_K);
  return S.mul(pressureHPa, S.exp(S.div((-GRAVITY_M_PER_S2 * heightM) / DRY_AIR_J_PER_KG_K, kelvin)));
}

/** How far a quantity has moved from its value at the water, in units of its scale. */
const departure = <A>(
  S: Scalar<A>,
  psi: typeof heatPsi,
  heightM: number,
  roughnessM: Operand<A>,
  stabilityPerM: Operand<A>,
): A => S.div(S.sub(S.log1p(S.div(heightM, roughnessM)), psi(S, S.mul(heightM, stabilityPerM))), VON_KARMAN);

/** The scales of the air over the sea, differentiable in each reading. */
export function surfaceLayer<A>(S: Scalar<A>, bulk: BulkWeather<Operand<A>>): SurfaceLayer<A> {
  const { add, sub, mul, div } = S;
  const { heightM, windMPerS, windHeightM, temperatureC, seaTemperatureC, pressureHPa } = bulk;
  const aloftHPa = pressureAtHPa(S, bulk, heightM);
  const humidity = specificHumidity(S, vapourPressureHPa(S, { ...bulk, pressureHPa: aloftHPa }), aloftHPa);
  const seaVapourHPa = mul(SEA_SATURATION, saturationPressureHPa(S, seaTemperatureC, pressureHPa));
  const seaHumidity = specificHumidity(S, seaVapourHPa, pressureHPa);
  const warmerK = sub(add(temperatureC, DRY_LAPSE_K_PER_M * heightM), seaTemperatureC);
  const moister = sub(humidity, seaHumidity);
  const kelvin = add(temperatureC, ZERO_CELSIUS_K);
  const viscosityM2PerS = mul(
    1.326e-5,
    add(1, mul(temperatureC, add(6.542e-3, mul(8.301e-6, temperatureC)))),
  );
  /** Of the air at the sensors over that at the water. */
  const buoyancyMPerS2 = mul(GRAVITY_M_PER_S2, add(div(warmerK, kelvin), mul(VAPOUR_BUOYANCY, moister)));

  let speedMPerS = S.hypot(windMPerS, 0.5);
  let frictionMPerS = mul(0.035, speedMPerS);
  let [stabilityPerM, windRoughnessM, roughnessM, reach] = [S.zero, S.of(1e-4), S.zero, S.one];
  for (let round = 0; round < ROUNDS; round++) {
    if (round > 0) {
      const buoyancyScale = div(buoyancyMPerS2, reach);
      stabilityPerM = S.min(div(mul(VON_KARMAN, buoyancyScale), S.abs2(frictionMPerS)), MOST_STABLE_PER_M);
      const convection = mul(-MIXED_LAYER_M * GUST_FACTOR ** 3, mul(frictionMPerS, buoyancyScale));
      speedMPerS = S.hypot(windMPerS, S.cbrt(S.max(convection, LEAST_GUST_M_PER_S ** 3)));
    }
    const neutralWindMPerS = mul(
      div(mul(frictionMPerS, windMPerS), mul(VON_KARMAN, speedMPerS)),
      S.log(div(10, windRoughnessM)),
    );
    const charnock = sub(mul(0.0017, S.min(neutralWindMPerS, STRONGEST_CHARNOCK_WIND_M_PER_S)), 0.005);
    const viscousM = div(viscosityM2PerS, frictionMPerS);
    const wavesM = S.min(div(mul(charnock, S.abs2(frictionMPerS)), GRAVITY_M_PER_S2), ROUGHEST_M);
    windRoughnessM = add(wavesM, mul(0.11, viscousM));
    roughnessM = S.min(1.6e-4, mul(5.8e-5, S.pow(div(windRoughnessM, viscousM), -0.72)));
    frictionMPerS = div(speedMPerS, departure(S, windPsi, windHeightM, windRoughnessM, stabilityPerM));
    reach = departure(S, heatPsi, heightM, roughnessM, stabilityPerM);
  }
  return {
    frictionVelocityMPerS: frictionMPerS,
    temperatureScaleK: div(warmerK, reach),
    humidityScale: div(moister, reach),
    stabilityPerM,
    roughnessM,
    seaTemperatureC: S.of(seaTemperatureC),
    seaHumidity,
    pressureHPa: S.of(pressureHPa),
  };
}

/** M at a height in the layer, differentiable in each of its scales, the stability among them. */
export function surfaceLayerM<A>(S: Scalar<A>, layer: SurfaceLayer<Operand<A>>, heightM: number): A {
  const { add, mul } = S;
  const reach = departure(S, heatPsi, heightM, layer.roughnessM, layer.stabilityPerM);
  const potentialC = add(layer.seaTemperatureC, mul(layer.temperatureScaleK, reach));
  const humidity = S.max(0, add(layer.seaHumidity, mul(layer.humidityScale, reach)));
  const pressureHPa = pressureAtHPa(S, layer, heightM);
  const n = refractivityOver(S, {
    pressureHPa,
    temperatureC: S.sub(potentialC, DRY_LAPSE_K_PER_M * heightM),
    vapourPressureHPa: S.div(mul(humidity, pressureHPa), add(MASS_RATIO, mul(1 - MASS_RATIO, humidity))),
  });
  return add(n, CURVATURE_GRADIENT * heightM);
}
