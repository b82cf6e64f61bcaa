// What a study may not ask for together.
import type { Place } from '#internal/formats';
import { namedDuctOf, soughtScenario } from '#internal/inversion';
import * as E from 'fp-ts/lib/Either.js';
import type { Study } from './study.js';

interface SweptNoise {
  readonly snrDb?: unknown;
  readonly noiseDb?: unknown;
}

export function refuseMixtures(study: Study, { snrDb, noiseDb }: SweptNoise, place: Place): void {
  const { readings, amplitudeOnly, strongestDeficit, cases } = study;
  if (!readings) {
    if (noiseDb !== undefined)
      place
        .at('sweep', 'noiseDb')
        .refuse('is for "readings: power", "loss" or "clutter". Give one of those, or snrDb for the field.');
    return;
  }
  const remedy = 'or say "readings: field"';
  if (snrDb !== undefined)
    place
      .at('sweep', 'snrDb')
      .refuse(`is the noise of a field, but the readings are of ${readings}. Give noiseDb, ${remedy}.`);
  if (amplitudeOnly)
    place
      .at('amplitudeOnly')
      .refuse(`is for a field, but the readings are of ${readings}. Remove it, ${remedy}.`);
  for (const { scenario, positions = scenario.receivers, receivers } of cases) {
    const lacksBudget = readings === 'power' && scenario.budgetDbm === undefined;
    if (lacksBudget && (positions.length === 1 || scenario.floorDbm !== undefined))
      place
        .at('scenario')
        .refuse(
          `needs budgetDbm, for the power at ${positions.length === 1 ? 'one receiver' : 'floorDbm'} to mean anything. Add it, or say "readings: loss".`,
        );
    if (readings === 'clutter' && positions.length === 1)
      place
        .at('readings')
        .refuse(
          `is clutter, but the receivers "${receivers}" are at one range. List the gates, as in "rangeM: { fromM: 8000, toM: 40000, stepM: 500 }".`,
        );
    const duct = E.match(() => undefined, namedDuctOf)(soughtScenario(scenario, readings));
    if (strongestDeficit !== undefined && duct === 'evaporation')
      place
        .at('strongestDeficit')
        .refuse('is for layers, but this study draws evaporation ducts. Remove it.');
  }
}
