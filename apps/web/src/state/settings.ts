// The options of `track` and `invert`, as the user has typed them.
import { badInput } from '../../../common/src/errors.js';
import type { JobOptions } from '../../../common/src/job.js';
import type { Way } from '../compute/recovery.js';

export const FLAGS = {
  weather: '--weather',
  truth: '--truth',
  window: '--window',
  windHeight: '--wind-height',
  airHeight: '--air-height',
  column: '--column',
  weatherColumn: '--weather-column',
} as const;

export type Option = keyof typeof FLAGS;

/** An empty text is an option left out. */
export type RunSettings = Readonly<Record<Option | 'readings', string> & { way: Way }>;

export const NO_SETTINGS: RunSettings = {
  way: 'track',
  readings: '',
  weather: '',
  truth: '',
  window: '',
  windHeight: '',
  airHeight: '',
  column: '',
  weatherColumn: '',
};

const valuesOf = (settings: RunSettings, option: Option): string[] =>
  (/column/i.test(option) ? settings[option].split(';') : [settings[option]]).filter((text) => text.trim());

export function optionsOf(settings: RunSettings): JobOptions {
  const refuse = (option: Option, remedy: string): never => {
    throw badInput(`${FLAGS[option]} ${settings[option]}: ${remedy}`);
  };
  const number = (option: Option): number | undefined =>
    valuesOf(settings, option).map((text) =>
      Number(text) > 0 && Number(text) < Infinity
        ? Number(text)
        : refuse(option, 'give a number above 0, with no unit.'),
    )[0];
  const columns = (option: Option): JobOptions['column'] => {
    const pairs = valuesOf(settings, option).map((text) => {
      const [, theirs, ours] =
        /^\s*(.*\S)\s*=\s*([^=]*[^=\s])\s*$/.exec(text) ??
        refuse(
          option,
          'give the heading in the file, then ours, such as "Alt=height_ft". Put ";" between two.',
        );
      return [theirs, ours];
    });
    return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
  };
  return {
    weather: settings.weather || undefined,
    truth: settings.truth || undefined,
    window: number('window'),
    windHeight: number('windHeight'),
    airHeight: number('airHeight'),
    column: columns('column'),
    weatherColumn: columns('weatherColumn'),
  };
}

/** Single quotes keep a file's name from meaning anything to a shell. */
const quoted = (word: string): string =>
  /^[\w.=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The command that gives the same results. */
export function commandLineOf(scenarioName: string, settings: RunSettings): string {
  const options = (Object.keys(FLAGS) as Option[]).flatMap((option) =>
    valuesOf(settings, option).flatMap((value) => [FLAGS[option], value.trim()]),
  );
  const words = [settings.way === 'invert' ? 'invert' : 'track', scenarioName, settings.readings, ...options];
  return ['ductwave', ...words.map(quoted), ...(settings.way === 'smooth' ? ['--smooth'] : [])].join(' ');
}
