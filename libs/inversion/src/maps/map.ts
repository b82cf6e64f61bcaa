import { addScaled, zeros, type Matrix, type Vector } from '#internal/optimize';
import type { VectorFunction } from 'ductwave/autodiff';
import * as E from 'fp-ts/lib/Either.js';
import type { Result } from '../failure.js';

export interface Pushed {
  readonly value: Vector;
  /** One for each direction. */
  readonly tangents: Matrix;
}

export interface Pulled {
  readonly value: Vector;
  readonly gradient: Vector;
}

/** A function from vectors to vectors, with its derivatives in both modes. */
export interface DifferentiableMap {
  readonly value: (x: Vector) => Result<Vector>;
  /** Takes all the directions at once, since a march shares its work among them. */
  readonly jvp: (x: Vector, directions: Matrix) => Result<Pushed>;
  /** The gradient of a weighted sum of the outputs. The weights come from the value, so that one march serves both. */
  readonly vjp: (x: Vector, weightsOf: (value: Vector) => Result<Vector>) => Result<Pulled>;
  /** The same function over any number type, by the slow reference path. */
  readonly over: VectorFunction;
}

export const identityMap: DifferentiableMap = {
  over: (_S, x) => x,
  value: E.right,
  jvp: (value, tangents) => E.right({ value, tangents }),
  vjp: (value, weightsOf) => E.map((gradient: Vector) => ({ value, gradient }))(weightsOf(value)),
};

const NO_OUTPUTS: DifferentiableMap = {
  over: () => [],
  value: () => E.right([]),
  jvp: (_x, directions) => E.right({ value: [], tangents: directions.map(() => []) }),
  vjp: (x, weightsOf) => E.map(() => ({ value: [], gradient: zeros(x.length) }))(weightsOf([])),
};

/** Runs `rest` inside a map's reverse pass, to give it its weights, and keeps what else `rest` found. */
function pullThrough(
  map: DifferentiableMap,
  x: Vector,
  rest: (value: Vector) => Result<{ readonly weights: Vector; readonly pulled: Pulled }>,
  join: (own: Pulled, ofRest: Pulled) => Pulled,
): Result<Pulled> {
  let ofRest: Pulled;
  const own = map.vjp(x, (value) =>
    E.map(({ weights, pulled }: { weights: Vector; pulled: Pulled }) => {
      ofRest = pulled;
      return weights;
    })(rest(value)),
  );
  return E.map((pulled: Pulled) => join(pulled, ofRest))(own);
}

const composePair = (first: DifferentiableMap, second: DifferentiableMap): DifferentiableMap => ({
  over: (S, x) => second.over(S, first.over(S, x)),
  value: (x) => E.flatMap(first.value(x), second.value),
  jvp: (x, directions) =>
    E.flatMap(first.jvp(x, directions), ({ value, tangents }) => second.jvp(value, tangents)),
  vjp: (x, weightsOf) =>
    pullThrough(
      first,
      x,
      (middle) =>
        E.map((pulled: Pulled) => ({ weights: pulled.gradient, pulled }))(second.vjp(middle, weightsOf)),
      ({ gradient }, { value }) => ({ value, gradient }),
    ),
});

const stackPair = (upper: DifferentiableMap, lower: DifferentiableMap): DifferentiableMap => ({
  over: (S, x) => [...upper.over(S, x), ...lower.over(S, x)],
  value: (x) =>
    E.flatMap(upper.value(x), (above) => E.map((below: Vector) => above.concat(below))(lower.value(x))),
  jvp: (x, directions) =>
    E.flatMap(upper.jvp(x, directions), (above) =>
      E.map((below: Pushed) => ({
        value: above.value.concat(below.value),
        tangents: above.tangents.map((tangent, i) => tangent.concat(below.tangents[i])),
      }))(lower.jvp(x, directions)),
    ),
  vjp: (x, weightsOf) =>
    pullThrough(
      upper,
      x,
      (above) => {
        let all: Vector;
        const pulled = lower.vjp(x, (below) =>
          E.map((weights: Vector) => (all = weights).slice(above.length))(weightsOf(above.concat(below))),
        );
        return E.map((pulled: Pulled) => ({ weights: all.slice(0, above.length), pulled }))(pulled);
      },
      (above, below) => ({
        value: above.value.concat(below.value),
        gradient: addScaled(above.gradient, below.gradient, 1),
      }),
    ),
});

/** Each map takes the outputs of the one before. */
export const compose = (...maps: readonly DifferentiableMap[]): DifferentiableMap => maps.reduce(composePair);

/** Every map takes the same inputs, and their outputs follow one another. */
export const stack = (...maps: readonly DifferentiableMap[]): DifferentiableMap =>
  maps.length > 0 ? maps.reduce(stackPair) : NO_OUTPUTS;

/** A fit asks for one point several times running, and the next step starts from it. */
export function rememberingLast(map: DifferentiableMap): DifferentiableMap {
  const remember = <A>(
    compute: (x: Vector, directions: Matrix) => A,
  ): ((x: Vector, directions?: Matrix) => A) => {
    let last: { x: Vector; directions?: Matrix; result: A } | undefined;
    return (x, directions) => {
      if (!last || last.directions !== directions || last.x.some((value, i) => value !== x[i]))
        last = { x: x.slice(), directions, result: compute(x, directions ?? []) };
      return last.result;
    };
  };
  const value = remember(map.value);
  return { ...map, value: (x) => value(x), jvp: remember(map.jvp) };
}
