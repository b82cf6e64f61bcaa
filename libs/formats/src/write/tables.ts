import type { Profile } from 'ductwave/atmosphere';
import type { Estimate } from 'ductwave/inversion';
import type { Receiver, TotalLoss } from 'ductwave/propagation';
import type { TimeLabel } from '../types.js';
import { writeCsv, type CsvOptions } from './csv.js';

interface FieldSample extends Receiver, Partial<TotalLoss> {
  readonly re: number;
  readonly im: number;
  readonly lossDb?: number;
  readonly propagationFactorDb?: number;
}

/** The field at the receivers, at one time and one frequency. */
export interface TimedField {
  readonly label: TimeLabel;
  readonly frequencyHz?: number;
  readonly samples: readonly FieldSample[];
}

/** A table of measurements. The first field decides which optional columns there are. */
export function writeFields(fields: readonly TimedField[], options?: CsvOptions): string {
  const [first] = fields;
  const optional = (
    field?: TimedField,
    sample?: FieldSample,
  ): Record<string, number | string | undefined> => ({
    frequency_hz: field?.frequencyHz,
    loss_db: sample?.lossDb,
    propagation_factor_db: sample?.propagationFactorDb,
    total_loss_db: sample?.totalLossDb,
    // The column is there even if the first receiver has no scatter.
    troposcatter_loss_db: sample?.totalLossDb === undefined ? undefined : (sample.troposcatterLossDb ?? NaN),
    gas_loss_db: sample?.gasLossDb,
    mechanism: sample?.mechanism,
    received_power_dbm: sample?.powerDbm,
    margin_db: sample?.marginDb,
  });
  const extras = Object.entries(optional(first, first?.samples[0]))
    .filter(([, value]) => value !== undefined)
    .map(([name]) => name);
  const rows = fields.flatMap((field) =>
    field.samples.map((sample) => {
      const values = optional(field, sample);
      return [
        field.label,
        sample.rangeM,
        sample.heightM,
        sample.re,
        sample.im,
        ...extras.map((name) => values[name]),
      ];
    }),
  );
  return writeCsv(['time', 'range_m', 'height_m', 're', 'im', ...extras], rows, options);
}

/** Profiles as CSV, with the columns `time`, `height_m` and `m`. */
export function writeProfiles(
  profiles: readonly { readonly label: TimeLabel; readonly profile: Profile }[],
  options?: CsvOptions,
): string {
  const rows = profiles.flatMap(({ label, profile }) =>
    profile.heightsM.map((heightM, i) => [label, heightM, profile.m[i]]),
  );
  return writeCsv(['time', 'height_m', 'm'], rows, options);
}

/** A series of profiles, with each one's error bars and status beside it. The error bars are of the air at range 0. */
export function writeEstimates(
  estimates: readonly { readonly label: TimeLabel; readonly estimate: Estimate }[],
  options?: CsvOptions,
): string {
  const hasRanges = estimates.some(({ estimate }) => estimate.alongPath);
  const rows = estimates.flatMap(({ label, estimate: { heightsM, m, alongPath, sigma, status, misfit } }) =>
    (alongPath ?? [{ rangeM: 0, m }]).flatMap(({ rangeM, m }) =>
      heightsM.map((heightM, i) => [
        ...[label, heightM, m[i], rangeM === 0 ? sigma?.[i] : undefined, status, misfit],
        ...(hasRanges ? [rangeM] : []),
      ]),
    ),
  );
  return writeCsv(
    ['time', 'height_m', 'm', 'sigma', 'status', 'misfit', ...(hasRanges ? ['range_m'] : [])],
    rows,
    options,
  );
}
