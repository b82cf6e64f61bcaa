// The JSON lines of `track` and `invert`, read back.
import type { TimeLabel } from 'ductwave/formats';
import type { RecoveredAir, WarningCode } from 'ductwave/inversion';
import * as z from 'zod';
// Through `z.core` the bundle would take in every language of zod's messages.
import { toDotPath } from 'zod/v4/core';
import { badInput } from '../../../common/src/errors.js';
import type { ForecastOptions } from './options.js';
import type { Line, LineSource } from './lines.js';

const REMEDY = 'Give what ductwave track or invert prints with --json.';

const numbers = z.array(z.number());
const label = z.union([z.number(), z.string().max(100)], 'expected a number or a date');
const air = z.object({
  m: numbers,
  alongPath: z.array(z.object({ rangeM: z.number(), m: numbers })).optional(),
});
const printed = air.extend({
  time: label,
  status: z.enum(['ok', 'misfit', 'ambiguous', 'too-few-receivers', 'not-converged', 'failed']),
  heightsM: numbers,
  draws: z.array(air).optional(),
  // Later releases may add codes.
  warningCodes: z.array(z.custom<WarningCode>((code) => typeof code === 'string')).optional(),
});
/** A line of the history that `track --state` keeps. */
const kept = z.object({ label, estimate: z.looseObject({}) });

export interface Result {
  readonly label: TimeLabel;
  readonly place: string;
  readonly estimate: RecoveredAir;
}

function jsonOf({ text, place }: Line): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw badInput(`${place}: this is not a whole line of JSON. ${REMEDY}`);
  }
}

function resultOf(line: Line): Result {
  const json = jsonOf(line);
  const step = kept.safeParse(json).data;
  const parsed = printed.safeParse(step ? { ...step.estimate, time: step.label } : json);
  if (parsed.success) return { label: parsed.data.time, place: line.place, estimate: parsed.data };
  const [{ path, message }] = parsed.error.issues;
  const key = path.length > 0 ? `${toDotPath(path)}: ` : '';
  throw badInput(`${line.place}: ${key}${message.replace(/^Invalid \w+: /, '')}. ${REMEDY}`);
}

/** A number as it is, and an ISO date or a time of day in seconds, as UTC where it names no zone. NaN for anything else. */
export function timeOf(time: TimeLabel): number {
  if (typeof time === 'number') return time;
  if (!/^(\d{4}-\d\d-\d\d|\d\d:\d\d)/.test(time)) return time.trim() === '' ? NaN : Number(time);
  const iso = (/^\d\d:/.test(time) ? `1970-01-01T${time}` : time).replace(' ', 'T');
  return Date.parse(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso) / 1000;
}

/** The results that the options choose. There is at least one. */
export async function* chosenResults(
  { name, lines }: LineSource,
  { time, last }: ForecastOptions,
): AsyncGenerator<Result> {
  let firstLabel: TimeLabel | undefined;
  let latest: Result | undefined;
  for await (const line of lines) {
    latest = resultOf(line);
    firstLabel ??= latest.label;
    if (time === undefined) {
      if (!last) yield latest;
    } else if (latest.label === time || timeOf(latest.label) === timeOf(time)) return yield latest;
  }
  if (!latest) throw badInput(`${name} holds no results. ${REMEDY}`);
  if (time !== undefined)
    throw badInput(
      `${name} has no result at time ${time}. Its times run from ${firstLabel} to ${latest.label}: give one of them.`,
    );
  if (last) yield latest;
}
