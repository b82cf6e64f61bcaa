// Quality flags, by the conventions of ARM and of CF.
import { numbersOf, textOf, type Netcdf, type Variable } from '../binary/netcdf.js';
import { counted, quoted } from '../text/refusal.js';

type Test = (flag: number) => boolean;

const BAD = /(?<!not?_)(?:bad|fail|invalid|missing|reject|erroneous|wrong)/i;
const FLAG_BITS = 32;

/** One for each meaning that a flag variable explains, and whether that meaning condemns a value. */
function meaningsOf(flags: Variable, file: Netcdf): { readonly isBad: boolean; readonly holds: Test }[] {
  const words = (name: string): string[] => textOf(flags, name).match(/\S+/g) ?? [];
  const [masks, values, assessments] = [
    numbersOf(flags, 'flag_masks'),
    numbersOf(flags, 'flag_values'),
    words('flag_assessments'),
  ];
  const cf = words('flag_meanings').map((meaning, i) => ({
    isBad: BAD.test(assessments[i] ?? meaning),
    holds: (flag: number): boolean => {
      const masked = masks.length > 0 ? flag & masks[i] : flag;
      return values.length > 0 ? masked === values[i] : masks.length > 0 && masked !== 0;
    },
  }));
  if (cf.length > 0) return cf;
  const arm = (
    owner: Variable | Netcdf,
    prefix: string,
    holds: (flag: number, n: number) => boolean,
  ): typeof cf =>
    Array.from({ length: FLAG_BITS }, (_, i) => i + 1).flatMap((n) => {
      const assessment = textOf(owner, `${prefix}_${n}_assessment`);
      return assessment ? { isBad: BAD.test(assessment), holds: (flag: number) => holds(flag, n) } : [];
    });
  const hasBit = (flag: number, n: number): boolean => ((flag >>> (n - 1)) & 1) === 1;
  const own = [...arm(flags, 'bit', hasBit), ...arm(flags, 'flag', (flag, n) => flag === n)];
  return own.length > 0 || !flags.name.startsWith('qc_') ? own : arm(file, 'qc_bit', hasBit);
}

/** A variable's values, with NaN for each that is flagged as bad. One that is only suspect is kept. */
export function unflagged(
  values: Float64Array,
  variable: Variable,
  file: Netcdf,
  warn: (message: string) => void,
): Float64Array {
  const { name, shape } = variable;
  const usual = [`qc_${name}`, `${name}_qc`, `${name}_flag`, `${name}_quality_flag`];
  const names = [...usual, ...textOf(variable, 'ancillary_variables').split(/[\s,]+/)];
  const kept = values.slice();
  for (const flags of file.variables.filter(
    (each) => names.includes(each.name) && String(each.shape) === String(shape),
  )) {
    const meanings = meaningsOf(flags, file);
    if (meanings.length === 0 && !usual.includes(flags.name)) continue;
    const stored = flags.stored();
    if (meanings.length === 0 && stored.some((flag, i) => flag !== 0 && !Number.isNaN(values[i])))
      warn(
        `${quoted(flags.name)} does not say what its flags mean, so every value of ${quoted(name)} is used. Give it flag_values and flag_meanings.`,
      );
    const bad = meanings.filter(({ isBad }) => isBad);
    for (const [i, flag] of stored.entries()) if (bad.some(({ holds }) => holds(flag))) kept[i] = NaN;
  }
  const count = kept.filter((value, i) => Number.isNaN(value) && !Number.isNaN(values[i])).length;
  if (count > 0) warn(`left out ${counted(count, 'value')} of ${quoted(name)} that the file flags as bad.`);
  return kept;
}
