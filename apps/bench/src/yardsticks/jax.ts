// The same functions for jax-js. Each call goes from plain numbers to plain numbers, as a caller would have it.
import { defaultDevice, init, jit, lax, numpy as np, valueAndGrad } from '@jax-js/jax';
import { ODE_SPAN, type gaussianProcess, type logisticLoss, type odeFit } from '../workloads/programs.js';

export type OverArrays = (dtype: np.DType) => (x: np.Array) => np.Array;

export async function startJax(): Promise<void> {
  // jax-js tests every array against this class, which Node has only from version 24.
  if (!('Float16Array' in globalThis))
    Object.assign(globalThis, { Float16Array: class extends Uint16Array {} });
  await init('wasm');
  defaultDevice('wasm');
}

export function byJax(
  overArrays: OverArrays,
  point: readonly number[],
  dtype: np.DType,
  canJit = true,
): () => ArrayLike<number> {
  const eager = valueAndGrad(overArrays(dtype));
  const compiled = canJit ? jit(eager) : eager;
  const input = dtype === np.float32 ? Float32Array.from(point) : Float64Array.from(point);
  return () => {
    const [value, slopes] = compiled(np.array(input, { dtype }));
    value.dataSync();
    return slopes.dataSync();
  };
}

const entries = (x: np.Array, count: number): np.Array[] =>
  Array.from({ length: count }, (_, i) => (i < count - 1 ? x.ref : x).slice(i));

export const logisticOverArrays =
  ({ rows }: ReturnType<typeof logisticLoss>): OverArrays =>
  (dtype) => {
    const matrix = np.array([...rows], { dtype });
    return (w) => np.log1p(np.exp(np.dot(matrix.ref, w))).sum();
  };

export const processOverArrays =
  ({ times, readings }: ReturnType<typeof gaussianProcess>): OverArrays =>
  (dtype) => {
    const squares = np.array(
      times.map((s) => times.map((t) => -0.5 * (s - t) ** 2)),
      { dtype },
    );
    const [identity, column] = [
      np.eye(times.length, times.length, { dtype }),
      np.array(
        readings.map((each) => [each]),
        { dtype },
      ),
    ];
    return (x) => {
      const [variance, length, noise] = entries(x, 3);
      const lower = lax.linalg.cholesky(
        np
          .exp(squares.ref.div(np.square(length)))
          .mul(variance)
          .add(identity.ref.mul(noise)),
      );
      const white = lax.linalg.triangularSolve(lower.ref, column.ref, { leftSide: true, lower: true });
      return np
        .square(white)
        .sum()
        .div(2)
        .add(np.log(lower.mul(identity.ref).sum(1)).sum());
    };
  };

/** jax-js has no loop, so the steps are spelt out. */
export const odeOverArrays =
  ({ counts }: ReturnType<typeof odeFit>): OverArrays =>
  (dtype) =>
  (parameters) => {
    const h = ODE_SPAN / counts.length;
    const held = entries(parameters, 4);
    const [a, b, c, d] = held;
    const rates = ([x, y]: np.Array[]): np.Array[] => [
      x.ref.mul(a.ref.sub(b.ref.mul(y.ref))),
      y.mul(d.ref.mul(x).sub(c.ref)),
    ];
    let [state, loss] = [[np.ones([], { dtype }), np.ones([], { dtype })], np.zeros([], { dtype })];
    for (const count of counts) {
      const start = state;
      let slopes: np.Array[] = [];
      state = start.map((each) => each.ref);
      [0, h / 2, h / 2, h].forEach((reach, k) => {
        slopes = rates(
          start.map((each, i) =>
            k === 0 ? each.ref : (k === 3 ? each : each.ref).add(slopes[i].mul(reach)),
          ),
        );
        state = state.map((each, i) =>
          each.add((k === 3 ? slopes[i] : slopes[i].ref).mul(k % 3 === 0 ? h / 6 : h / 3)),
        );
      });
      loss = loss.add(np.square(state[0].ref.sub(count)));
    }
    for (const each of [...held, ...state]) each.dispose();
    return loss.mul(h);
  };
