import { zeros } from '#internal/optimize';
import type { Complex, Scalar } from 'ductwave/algebra';
import type { Mode } from 'ductwave/autodiff';
import type { Conditions } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import type { Air } from './air.js';
import { fromPropagation } from './failure.js';
import type { Path } from './paths.js';
import { receiversOf } from './receivers.js';
import { indices } from './sequences.js';
import { picked, placed, type Site } from './site.js';
import type { LinearizedSignal, Result, Signal, Vector } from './types.js';

/** The chain from the unknowns to the signal: family, then march, then receivers. */
export interface SignalChain {
  readonly signal: (x: Vector) => Result<Signal>;
  readonly linearize: (x: Vector, mode?: Mode) => Result<LinearizedSignal>;
  /**
   * The gradient of a sum with one term for each frequency, by reverse mode. `cotangentOf` is given what
   * the receivers hear at that frequency, and gives the term's derivative in each part of it.
   */
  readonly gradient: (
    x: Vector,
    cotangentOf: (frequency: number, heard: Signal) => Signal,
  ) => Result<{ readonly signal: Signal; readonly gradient: Vector }>;
  /** The same signal over any number type, by the slow reference march. */
  readonly reference: <A>(S: Scalar<A>, x: readonly A[]) => Complex<A>[];
}

export function signalChain(air: Air, site: Site, paths: readonly Path[]): SignalChain {
  const { pathNames } = site;
  const [airEnd, pathEnd] = [air.parameters.length, air.parameters.length + pathNames.length];
  const receivers = receiversOf(site, paths[0].scene.receivers.length);
  const ofAir = <A>(x: readonly A[]): A[] => x.slice(0, airEnd);
  const ofReceivers = <A>(x: readonly A[]): A[] => x.slice(pathEnd);

  const conditionsOn = <A>(
    path: Path,
    x: readonly A[],
    m: readonly A[],
    of: (known: number) => A,
  ): Conditions<A> => ({
    m,
    ...placed(path.known, pathNames, x.slice(airEnd, pathEnd), of),
  });
  const siteDirections = pathNames.map((name) => ({
    m: zeros(air.knotsM.length),
    ...placed(paths[0].known, [name], [1], () => 0),
  }));

  /** Runs one solve at each frequency. */
  function onPaths<A>(
    x: Vector,
    solve: (path: Path, conditions: Conditions, index: number) => Result<A>,
  ): Result<readonly A[]> {
    const m = air.profile.value(ofAir(x));
    return E.sequenceArray(paths.map((path, index) => solve(path, conditionsOn(path, x, m, Number), index)));
  }

  return {
    signal: (x) =>
      E.map((fields: readonly Signal[]) => fields.flatMap((field) => receivers.hear(field, ofReceivers(x))))(
        onPaths(x, ({ propagator }, conditions) => fromPropagation(propagator.field(conditions))),
      ),

    linearize: (x, mode) => {
      const directions = [...air.profile.columns(ofAir(x)).map((m) => ({ m })), ...siteDirections];
      const solved = onPaths(x, ({ propagator }, conditions) =>
        fromPropagation(propagator.jacobian(conditions, directions, mode)),
      );
      if (E.isLeft(solved)) return solved;
      const heard = solved.right.map(({ field, tangents }) =>
        receivers.linearize(field, tangents, ofReceivers(x)),
      );
      if (heard.length === 1) return E.right(heard[0]);
      return E.right({
        signal: heard.flatMap(({ signal }) => signal),
        tangents: x.map((_, i) => heard.flatMap(({ tangents }) => tangents[i])),
      });
    },

    gradient: (x, cotangentOf) => {
      const errors = ofReceivers(x);
      const solved = onPaths<{ field: Signal; gradient: Vector }>(
        x,
        ({ propagator }, conditions, frequency) => {
          let toErrors: Vector = [];
          const pulled = propagator.gradient(conditions, (field) => {
            const back = receivers.pullBack(
              field,
              errors,
              cotangentOf(frequency, receivers.hear(field, errors)),
            );
            toErrors = back.errors;
            return back.field;
          });
          if (E.isLeft(pulled)) return fromPropagation<never>(pulled);
          const { field, gradient } = pulled.right;
          const toAir = air.profile.pullBack(ofAir(x), gradient.m);
          return E.right({ field, gradient: [...toAir, ...picked(gradient, pathNames), ...toErrors] });
        },
      );
      if (E.isLeft(solved)) return solved;
      return E.right({
        signal: solved.right.flatMap(({ field }) => receivers.hear(field, errors)),
        gradient: indices(x.length).map((i) =>
          solved.right.reduce((sum, { gradient }) => sum + gradient[i], 0),
        ),
      });
    },

    reference: (S, x) =>
      paths.flatMap((path) => {
        const field = path.propagator.reference(S, conditionsOn(path, x, air.m(S, ofAir(x)), S.of));
        return receivers.formula(S, field, ofReceivers(x));
      }),
  };
}
