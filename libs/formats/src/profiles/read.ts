import type { DecodedSoundings } from '../input.js';
import { BULK_RANGES } from '../ranges.js';
import { toProfiles } from '../soundings/ascent.js';
import { decode } from '../text/decode.js';
import { attempt, located, refuse } from '../text/refusal.js';
import type { Input, Parsed, ProfileFile, ProfileOptions } from '../types.js';
import { recognise } from './recognise.js';

function netcdfProfiles({ ascents, warnings }: DecodedSoundings, options: ProfileOptions): ProfileFile {
  const file = toProfiles('netcdf', ascents, options);
  if (warnings.length === 0) return file;
  // A scenario that takes one sounding of several shows only that one's doubts.
  const profiles = file.profiles.map((each) => ({ ...each, doubts: [...warnings, ...(each.doubts ?? [])] }));
  return { ...file, profiles, warnings: [...warnings, ...file.warnings] };
}

/** Reads every profile of a table, a sounding file or a buoy's log. The format is recognised by the content. */
export const readProfiles = (input: Input, options: ProfileOptions = {}): Parsed<ProfileFile> =>
  attempt(input.name, () => {
    const { windHeightM, airHeightM, under } = options;
    const [least, most] = BULK_RANGES.heightM;
    if (![windHeightM, airHeightM].every((heightM = least) => heightM >= least && heightM <= most))
      refuse(`a sensor's height must be from ${least} to ${most} m.`);
    const file =
      input.decoded?.kind === 'soundings'
        ? netcdfProfiles(input.decoded, options)
        : recognise(decode(input), options);
    if (under && !file.profiles[0].bulk)
      refuse('only readings of a buoy or a ship can be put under a sounding, and this file holds none.');
    return { ...file, warnings: file.warnings.map((warning) => located(input.name, warning)) };
  });
