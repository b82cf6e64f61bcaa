import type { Estimate } from 'ductwave/inversion';
import { ERROR_LABEL, HEIGHT_LABEL, timeAxis, timePosition } from '../drawing/axes.js';
import type { Axis, Figure } from '../drawing/chart.js';
import { FLAGGED, FOUND, SERIES } from '../drawing/colours.js';
import { shortened } from '../drawing/heading.js';
import { curvesFigure, type Curve, type CurvePoint } from './curves.js';
import { SIGMAS_IN_95_PERCENT, strongestDuct, strongestDuctIn } from './profile.js';

/** Past this many, a family's parameters are coefficients that mean little one by one. */
const MAX_PARAMETER_FIGURES = 8;

type Quantity = (estimate: Estimate) => number | undefined;

const UNIT_BY_ENDING: readonly (readonly [RegExp, string])[] = [
  [/SPerM$/, 'S/m'],
  [/PerM$/, '1/m'],
  [/Deg$/, '°'],
  [/Db$/, 'dB'],
  [/M$/, 'm'],
  [/^deficit$/, 'M units'],
];

const withUnit = (name: string): string =>
  `${shortened(name, 26)} (${UNIT_BY_ENDING.find(([ending]) => ending.test(name.split('[')[0]))?.[1] ?? 'no unit'})`;

/** The duct's height in each profile that fits as well. */
const rivalHeights = (estimates: readonly Estimate[], dated?: boolean): Curve => ({
  label: 'Fits as well',
  colour: SERIES[3],
  shape: 'dot',
  points: estimates.flatMap((step) =>
    (step.alternatives ?? []).map((m) => ({
      x: timePosition(step.time, dated),
      y: strongestDuctIn(step, m)?.topM ?? 0,
    })),
  ),
});

function familyFigures(estimates: readonly Estimate[], dated?: boolean): Figure[] {
  const types = [
    ...new Set(estimates.flatMap(({ families = [] }) => families.map(({ type }) => type))),
  ].sort();
  const curves = types.map((type, i): Curve => ({
    label: type,
    colour: SERIES[i],
    shape: 'line',
    points: estimates.map(({ time, families }) => ({
      x: timePosition(time, dated),
      y: families ? 100 * (families.find((family) => family.type === type)?.probability ?? 0) : NaN,
    })),
  }));
  const y: Axis = { label: 'Probability (%)', domain: [0, 100] };
  return types.length === 0
    ? []
    : [curvesFigure({ title: 'The kind of duct against time', x: timeAxis(dated), y, curves })];
}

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

  const figureOf = (
    title: string,
    y: Axis,
    valueOf: Quantity,
    spreadOf?: Quantity,
    more: readonly Curve[] = [],
  ): Figure[] => {
    const curves = [
      { label: 'Each step', colour: FOUND, shape: 'line', points: pointsOf(estimates, valueOf, spreadOf) },
      { label: 'Flagged', colour: FLAGGED, shape: 'dot', points: pointsOf(flagged, valueOf) },
      ...more,
    ] as const;
    const caption = spreadOf && isKnown(spreadOf) ? 'With its 95% band.' : '';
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
  // Each receiver's errors are many and barely change, so they are left to the table.
  const drawnNames = names.filter((name) => !name.startsWith('receiver')).slice(0, MAX_PARAMETER_FIGURES);
  const isInDb = isKnown((step) => step.misfitDb);
  // Its own parameters then show the layer, and with their bands.
  const isOneShape =
    isInDb &&
    names.includes('ductHeightM') !== names.includes('deficit') &&
    !estimates.some(({ families }) => families);
  return [
    ...figureOf('Error against time', { label: ERROR_LABEL, zero: true }, scaled(errorOf, 1e3)),
    ...figureOf(
      'Misfit against time',
      { label: isInDb ? 'RMS residual (dB)' : 'RMS residual over RMS signal (%)', zero: true },
      isInDb ? (e) => e.misfitDb : scaled((e) => e.misfit, 100),
    ),
    ...familyFigures(estimates, dated),
    ...(isKnown(deficitOf) && !isOneShape
      ? [
          layerFigure,
          ...figureOf('Strength of that layer', { label: 'M deficit (M units)', zero: true }, deficitOf),
        ]
      : []),
    ...drawnNames.flatMap((name) => {
      const named = ({ parameters }: Estimate): Estimate['parameters'][number] | undefined =>
        parameters.find((parameter) => parameter.name === name);
      return figureOf(
        `${name} against time`,
        { label: withUnit(name), tickFormat: '~f' },
        (e) => named(e)?.value,
        scaled((e) => named(e)?.sigma, SIGMAS_IN_95_PERCENT),
        name === 'ductHeightM' ? [rivalHeights(estimates.filter(named), dated)] : [],
      );
    }),
  ];
}
