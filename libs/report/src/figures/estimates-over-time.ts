import type { Estimate } from 'ductwave/inversion';
import { ERROR_LABEL, HEIGHT_LABEL, timeAxis, timePosition } from '../drawing/axes.js';
import type { Axis, Figure } from '../drawing/chart.js';
import { FLAGGED, FOUND, SERIES } from '../drawing/colours.js';
import { shortened } from '../drawing/heading.js';
import { curvesFigure, type CurvePoint } from './curves.js';
import { strongestDuct } from './profile.js';

/** Past this many, a family's parameters are coefficients that mean little one by one. */
const MAX_PARAMETER_FIGURES = 8;

type Quantity = (estimate: Estimate) => number | undefined;

const UNIT_BY_ENDING: readonly (readonly [RegExp, string])[] = [
  [/SPerM$/, 'S/m'],
  [/Deg$/, '°'],
  [/Db$/, 'dB'],
  [/M$/, 'm'],
  [/^deficit$/, 'M units'],
];

const withUnit = (name: string): string =>
  `${shortened(name, 26)} (${UNIT_BY_ENDING.find(([ending]) => ending.test(name))?.[1] ?? 'no unit'})`;

/** What was found and how well it fits, against time. A quantity that no step has gets no figure. */
export function figuresOverTime(
  estimates: readonly Estimate[],
  errorOf: Quantity,
  dated?: boolean,
): Figure[] {
  const pointsOf = (steps: readonly Estimate[], valueOf: Quantity, spreadOf?: Quantity): CurvePoint[] =>
    steps.map((step) => ({
      x: timePosition(step.time, dated),
      y: valueOf(step) ?? NaN,
      spread: spreadOf?.(step),
    }));
  const flagged = estimates.filter(({ status }) => status !== 'ok');
  const isKnown = (valueOf: Quantity): boolean => estimates.some((step) => valueOf(step) !== undefined);

  const figureOf = (title: string, y: Axis, valueOf: Quantity, spreadOf?: Quantity): Figure[] => {
    const curves = [
      { label: 'Each step', colour: FOUND, shape: 'line', points: pointsOf(estimates, valueOf, spreadOf) },
      { label: 'Flagged', colour: FLAGGED, shape: 'dot', points: pointsOf(flagged, valueOf) },
    ] as const;
    const caption = spreadOf ? 'With one standard deviation either side.' : '';
    const shown = curves.filter(({ points }) => points.length > 0);
    return isKnown(valueOf)
      ? [curvesFigure({ title, caption, x: timeAxis(dated), y, curves: shown, hasLongTicks: !y.zero })]
      : [];
  };

  const layerFigure = curvesFigure({
    title: 'The strongest trapping layer',
    x: timeAxis(dated),
    y: { label: HEIGHT_LABEL, zero: true },
    curves: [
      {
        label: 'Top',
        colour: FOUND,
        shape: 'line',
        points: pointsOf(estimates, (e) => strongestDuct(e)?.topM),
      },
      {
        label: 'Base',
        colour: SERIES[2],
        shape: 'line',
        points: pointsOf(estimates, (e) => strongestDuct(e)?.baseM),
      },
    ],
  });
  const deficitOf: Quantity = (step) => strongestDuct(step)?.deficit;
  const scaled =
    (valueOf: Quantity, factor: number): Quantity =>
    (step) => {
      const value = valueOf(step);
      return value === undefined ? undefined : factor * value;
    };
  const names = [...new Set(estimates.flatMap(({ parameters }) => parameters.map(({ name }) => name)))];
  return [
    ...figureOf('Error against time', { label: ERROR_LABEL, zero: true }, scaled(errorOf, 1e3)),
    ...figureOf(
      'Misfit against time',
      { label: 'RMS residual over RMS signal (%)', zero: true },
      scaled((e) => e.misfit, 100),
    ),
    ...(isKnown(deficitOf) ? [layerFigure] : []),
    ...figureOf('Strength of that layer', { label: 'M deficit (M units)', zero: true }, deficitOf),
    ...names.slice(0, MAX_PARAMETER_FIGURES).flatMap((name) => {
      const named = ({ parameters }: Estimate): Estimate['parameters'][number] | undefined =>
        parameters.find((parameter) => parameter.name === name);
      return figureOf(
        `${name} against time`,
        { label: withUnit(name), tickFormat: '~f' },
        (e) => named(e)?.value,
        (e) => named(e)?.sigma,
      );
    }),
  ];
}
