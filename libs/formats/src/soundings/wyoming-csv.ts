// The University of Wyoming's CSV, and any other table of weather readings with heights above sea level.
import { hasWeather, humidityOf, type ProfileRow } from '../profiles/layout.js';
import { type Ascent } from './ascent.js';
import { airFrom } from './level.js';

const ABOVE_SEA = /geopotential|hght|sea level|m\.?s\.?l|a\.?s\.?l/i;
/** A balloon that sinks for a moment gains far less pressure than this. */
const NEW_ASCENT_RISE_HPA = 50;

export function isSoundingTable({ header: { fields } }: ProfileRow): boolean {
  return (
    !fields.has('m') &&
    hasWeather((key) => fields.has(key)) &&
    ABOVE_SEA.test(fields.get('height')?.text ?? '')
  );
}

/** Finely resolved soundings give each level its own time, so a new time alone does not start another. */
export function* wyomingCsvAscents(rows: Iterable<ProfileRow>): Generator<Ascent> {
  let ascent: Ascent | undefined;
  let last = { time: NaN, pressureHPa: NaN };
  for (const row of rows) {
    const { kind, time } = row.time();
    const pressureHPa = row.value('pressure');
    if (pressureHPa === undefined) continue;
    if (!ascent || (time !== last.time && pressureHPa > last.pressureHPa + NEW_ASCENT_RISE_HPA)) {
      if (ascent) yield ascent;
      ascent = { line: row.line, levels: [], ...(kind === 'date' && { seconds: time }) };
    }
    ascent.levels.push({
      pressureHPa,
      altitudeM: row.value('height'),
      ...airFrom({ pressureHPa, temperatureC: row.value('temperature'), humidity: humidityOf(row) }),
    });
    last = { time, pressureHPa };
  }
  if (ascent) yield ascent;
}
