import { filledLines, type PatternFile } from './antenna/cut.js';
import { isMsi, msiPattern } from './antenna/msi.js';
import { isRadioMobile, radioMobilePattern } from './antenna/radio-mobile.js';
import { mistakenMeasure } from './antenna/sense.js';
import { isSplat, splatPattern } from './antenna/splat.js';
import { tablePattern } from './antenna/table.js';
import { decode } from './text/decode.js';
import { attempt, located, refuse } from './text/refusal.js';
import type { Input, Parsed } from './types.js';

const HEADINGS = {
  attenuations: 'in a table headed "angle_deg,attenuation_db"',
  ratios: 'in a table headed "angle_deg,field_ratio" or "angle_deg,power_ratio"',
};

function recognise(text: string): PatternFile {
  const lines = filledLines(text);
  if (isMsi(lines)) return msiPattern(lines);
  if (isSplat(lines)) return splatPattern(lines);
  return isRadioMobile(lines) ? radioMobilePattern(lines) : tablePattern(text);
}

/** Reads gain against elevation from a table, or a Planet MSI, SPLAT! or Radio Mobile file, told by its content. */
export const readAntennaPattern = (input: Input): Parsed<PatternFile> =>
  attempt(input.name, () => {
    const { warnings = [], ...pattern } = recognise(decode(input));
    const measure = mistakenMeasure(pattern);
    if (measure)
      refuse(
        `the gains look like ${measure}, not dB of gain. If they are, give them ${HEADINGS[measure]}, or map ` +
          'their column to that name under "columns" in the scenario. If they are gains, shift them to peak at 0 dB.',
      );
    const doubts = warnings.map((text) => located(input.name, text));
    return { ...pattern, ...(doubts.length > 0 && { warnings: doubts }) };
  });
