import * as z from 'zod';
import { RANGES } from '../ranges.js';

type Range = readonly [number, number];
type Hint = (value: number) => string | undefined;

/** A number within a range. `hint` may guess the unit in which a number outside it was meant. */
export function quantity([min, max]: Range, description: string, hint?: Hint): z.ZodNumber {
  const error = ({ input }: { input?: unknown }): string =>
    `must be from ${brief(min)} to ${brief(max)}, not ${brief(Number(input))}. ${hint?.(Number(input)) ?? ''}`.trim();
  return z.number().min(min, { error }).max(max, { error }).describe(description);
}

function brief(value: number): string {
  const exponential = Number(value.toPrecision(12)).toExponential().replace('e+', 'e');
  return Math.abs(value) >= 1e6 ? exponential : String(Number(value.toPrecision(12)));
}

/** Offers the first of the units in which the value would be within the range. */
const meantIn =
  ([min, max]: Range, factors: Record<string, number>): Hint =>
  (value) => {
    const fit = Object.entries(factors).find(([, factor]) => value * factor >= min && value * factor <= max);
    return fit && `If you mean ${value} ${fit[0]}, write ${brief(value * fit[1])}.`;
  };

export const frequencyHz = quantity(
  RANGES.frequencyHz,
  'Frequency in hertz: 3 GHz is 3.0e9.',
  meantIn([RANGES.frequencyHz[0], 9e10], { GHz: 1e9, MHz: 1e6, kHz: 1e3 }),
);

export const receiverRangeM = quantity(
  RANGES.receiverRangeM,
  'Distance from the source in metres.',
  meantIn(RANGES.receiverRangeM, { km: 1000 }),
);

export const rangeM = quantity(RANGES.rangeM, 'Distance from the source in metres.');
export const heightM = quantity(RANGES.heightM, 'Height above the ground in metres.');
export const snrDb = quantity([-20, 200], 'Signal-to-noise ratio in decibels.');

export const temperatureWithin = (range: Range, description: string): z.ZodNumber =>
  quantity(range, description, (value) =>
    value > 150 && value < 350 ? `If you mean ${value} K, write ${brief(value - 273.15)}.` : undefined,
  );

export const temperatureC = temperatureWithin(RANGES.temperatureC, 'Temperature in °C.');

export const pressureHPa = quantity(
  RANGES.pressureHPa,
  'Pressure in hPa.',
  meantIn(RANGES.pressureHPa, { Pa: 0.01 }),
);

export const file = z.string().min(1).describe("A path, from this file's folder.");

/** A list whose numbers, or whose items' `valueOf`, rise strictly. */
export function ascending<A>(
  list: z.ZodArray<z.ZodType<A>>,
  valueOf: (item: A) => number = Number,
): z.ZodArray<z.ZodType<A>> {
  return list.superRefine((items, context) => {
    const values = items.map(valueOf);
    const index = values.findIndex((value, i) => value <= values[i - 1]);
    if (index < 0) return;
    const message = `must lie above the one before it, but ${values[index]} follows ${values[index - 1]}.`;
    context.addIssue({ code: 'custom', path: [index], message, input: items[index] });
  });
}

/** A check that every list in an object is as long as the one under `key`. */
export const asLongAs =
  <K extends string>(key: K) =>
  (lists: Record<K, readonly unknown[]>, context: z.RefinementCtx): void => {
    for (const [name, list] of Object.entries<unknown>(lists))
      if (Array.isArray(list) && list.length !== lists[key].length) {
        const message = `must have one value for each of the ${lists[key].length} in ${key}, but has ${list.length}.`;
        context.addIssue({ code: 'custom', path: [name], message, input: list });
      }
  };
