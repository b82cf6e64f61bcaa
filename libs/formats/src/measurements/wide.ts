// Headings of a logger's table, which has a column for each receiver: Rx_2m, phase_deg@10m@5km, RSSI 2.5 m 3 GHz.
import { LONGEST_HEADING, MAPPED, type PlacedHeading } from '../table/layout.js';
import { HERTZ, METRES } from '../table/units.js';

type PlaceKey = 'range' | 'height' | 'frequency';

/** Loggers allow no point in a name, so 2.5 is also written 2p5, or 2_5 after a separator. */
const QUANTITY =
  /(?<![\d.,])(\d+(?:[.,p]\d+)?|(?<=[_@ ])\d+_\d+)[ _]?(k?m|cm|ft|nmi|[kmg]?hz)(?![\p{L}\d])/giu;
/** Of a logger's summaries, those that are a reading. */
const SUMMARY = /[_ ](?:avg|mean|smp)(?!\p{L})/iu;
/** A bare "Rx" takes its meaning from its unit. */
const RECEIVER = new RegExp(`^(${MAPPED}?)(?:rx|receiver)\\d*(?=[\\W_]*(?:$|dbm?\\b))`, 'i');

/** Of two lengths the greater is the range. One alone is a height, unless its unit is one for ranges. */
export function splitPlace(heading: string): PlacedHeading<PlaceKey> | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const quantities = Array.from(heading.matchAll(QUANTITY), ([, digits, written]) => {
    const unit = written.toLowerCase();
    const convert = METRES.get(unit) ?? HERTZ.get(unit) ?? Number;
    return { unit, value: convert(Number(digits.replace(/\D/, '.'))) };
  }).sort((a, b) => b.value - a.value);
  const lengths = quantities.filter(({ unit }) => METRES.has(unit));
  const place = quantities.map((quantity): [PlaceKey, number] => {
    const isRange = lengths.length > 1 ? quantity === lengths[0] : /km|nmi/.test(quantity.unit);
    return [HERTZ.has(quantity.unit) ? 'frequency' : isRange ? 'range' : 'height', quantity.value];
  });
  if (place.length === 0 || new Set(place.map(([key]) => key)).size < place.length) return undefined;
  return {
    place,
    rest: heading
      .replace(QUANTITY, '')
      .replace(SUMMARY, '')
      .replace(RECEIVER, '$1level')
      .replace(/[\s_@]+$/, ''),
  };
}
