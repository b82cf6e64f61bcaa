// The process noise of free-form air: it wanders, its layers rise and sink, and it changes most where it is rough.
import { addScaled, apply, congruence, gram, subtract, type Matrix, type Vector } from '#internal/optimize';
import { last } from '../../support/sequences.js';
import { processNoise, spanOf, wandering, type Block, type Setting } from '../block.js';
import { activityWithin, correlationOf, layersOf, stretchOf, summedDownward, type Layer } from './layers.js';

interface FreeForm {
  readonly knotsM: Vector;
  /** The unknowns of the standard atmosphere. */
  readonly standard: Vector;
  /** The covariance of change that has nothing to do with the layers that are there. */
  readonly changeShape: Matrix;
  readonly departuresAt: (x: Vector) => Vector;
  /** From a change of M at the knots to the nearest change of the unknowns. */
  readonly toUnknownsAt: (x: Vector) => Matrix;
}

/**
 * How readily each layer's gradient changes. Receivers of uncertain phase can pass a slow change off as their
 * own error, so with them no layer of rough air counts as calm.
 */
function activityIn(
  { scenario, tuning }: Setting,
  layers: readonly Layer[],
  topM: number,
): (departures: Vector) => Vector {
  const { reach, least } = tuning.air.activity;
  const nearby = activityWithin(layers, reach * topM);
  if (!scenario.uncertainty?.receiverPhaseDeg) return nearby;
  const overall = activityWithin(layers, Infinity);
  return (departures) => {
    const floor = Math.min(least.ofOverall * overall(departures)[0], least.atMost);
    return nearby(departures).map((activity) => Math.hypot(activity, floor));
  };
}

export function freeFormChange(setting: Setting, name: string, form: FreeForm): Block['next'] {
  const { air } = setting.tuning;
  const { knotsM, standard, changeShape, departuresAt, toUnknownsAt } = form;
  const [layers, topM] = [layersOf(knotsM), last(knotsM)];
  const activityOf = activityIn(setting, layers, topM);
  const ofNeighbours = correlationOf(layers, air.activity.coherence * topM);
  return (passage) => {
    const [departures, toUnknowns] = [departuresAt(passage.values), toUnknownsAt(passage.values)];
    const { retention, components = [] } = wandering(name, air.change, standard, changeShape, passage);
    const span = spanOf(name, air.change, passage);
    const ofStretch = gram([apply(toUnknowns, stretchOf(knotsM, departures))]);
    const ofActivity = congruence(toUnknowns, summedDownward(layers, activityOf(departures), ofNeighbours));
    // Ripples that no reading confirms fade toward the profile that was shown, or they would grow without end.
    const fading = passage.amplitudeOnly ? air.fading.withoutPhases : air.fading.withPhases;
    const kept = retention * Math.exp(-fading * passage.elapsed);
    const towardShown = kept < 1 ? (retention - kept) / (1 - kept) : 0;
    return {
      retention: kept,
      mean: addScaled(standard, subtract(passage.values, standard), towardShown),
      components: [
        ...components,
        processNoise(`${name}.stretch`, air.stretch, ofStretch, passage, span),
        processNoise(`${name}.activity`, air.activity, ofActivity, passage, span),
      ],
    };
  };
}
