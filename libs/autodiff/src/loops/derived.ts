// A loop's derivatives are loops too. Each is made of the same step, run over duals or over a tape.
import type { Loop, StepInputs } from '#internal/algebra';
import { multiDual, type Scalar } from 'ductwave/algebra';
import { recorder, type Recorder, type Recording } from '../tape.js';

/** Keeps what `make` builds for each number type, so that no step builds it again. */
function perDictionary<Made>(make: <A>(S: Scalar<A>) => unknown): (S: object) => Made {
  const made = new WeakMap<object, unknown>();
  return (S) => {
    if (!made.has(S)) made.set(S, make(S as Scalar<unknown>));
    return made.get(S) as Made;
  };
}

/** Every value is followed by its `count` tangents. */
export function withTangents(loop: Loop, count: number): Loop {
  const width = 1 + count;
  const dualsOf = perDictionary((S) => multiDual(S, count));
  return {
    carried: width * loop.carried,
    item: width * loop.item,
    emitted: width * loop.emitted,
    parameters: width * loop.parameters,
    step: <A>(S: Scalar<A>, { index, ...inputs }: StepInputs<A>) => {
      const D = dualsOf(S) as ReturnType<typeof multiDual<A>>;
      const [carried, item, parameters] = [inputs.carried, inputs.item, inputs.parameters].map((flat) => {
        const duals = [];
        for (let at = 0; at < flat.length; at += width)
          duals.push(D.make(flat[at], flat.slice(at + 1, at + width)));
        return duals;
      });
      const flat: A[] = [];
      for (const result of loop.step(D, {
        index: typeof index === 'number' ? index : D.lift(index),
        carried,
        item,
        parameters,
      }))
        flat.push(D.value(result), ...D.tangents(result));
      return flat;
    },
  };
}

/** Records a step in its carried values, its item and its parameters, in that order. */
function stepRecorder(loop: Loop): <A>(S: Scalar<A>, inputs: StepInputs<A>) => Recording<A> {
  const recorderOf = perDictionary(recorder);
  const end = loop.carried + loop.item;
  return <A>(S: Scalar<A>, { index, carried, item, parameters }: StepInputs<A>) =>
    (recorderOf(S) as Recorder<A>)(
      (T, x) =>
        loop.step(T, {
          index: typeof index === 'number' ? index : T.lift(index),
          carried: x.slice(0, loop.carried),
          item: x.slice(loop.carried, end),
          parameters: x.slice(end),
        }),
      [...carried, ...item, ...parameters],
    );
}

/**
 * For a loop that carries one value, such as a sum. That value is followed by its slopes in its start and in
 * the parameters, so one pass gives the gradient and nothing is kept.
 */
export function withGradient(loop: Loop): Loop {
  const recorded = stepRecorder(loop);
  return {
    ...loop,
    carried: 2 + loop.parameters,
    step: (S, { carried: [total, ...slopes], ...inputs }) => {
      const { value, pullBack } = recorded(S, { ...inputs, carried: [total] });
      const added = pullBack([1]);
      return [
        value[0],
        ...slopes.map((slope, i) => S.add(S.strongMul(added[0], slope), i === 0 ? 0 : added[i])),
      ];
    },
  };
}

/** The loop on its way out. Each item is followed by the weights of what its step emits. */
export function outward(loop: Loop, isKeeping: boolean): Loop {
  const item = loop.item + loop.emitted;
  return {
    ...loop,
    item,
    emitted: isKeeping ? loop.carried + item : 0,
    step: (S, inputs) => [
      ...loop.step(S, { ...inputs, item: inputs.item.slice(0, loop.item) }).slice(0, loop.carried),
      ...(isKeeping ? [...inputs.carried, ...inputs.item] : []),
    ],
  };
}

/** The loop on its way back, over what `outward` kept. It carries the adjoints of the carried values and the parameters. */
export function homeward(loop: Loop): Loop {
  const recorded = stepRecorder(loop);
  const end = loop.carried + loop.item;
  return {
    carried: loop.carried + loop.parameters,
    item: end + loop.emitted,
    emitted: loop.item,
    parameters: loop.parameters,
    isBackward: true,
    step: (S, { index, carried: adjoints, item: kept, parameters }) => {
      const pulled = recorded(S, {
        index,
        carried: kept.slice(0, loop.carried),
        item: kept.slice(loop.carried, end),
        parameters,
      }).pullBack([...adjoints.slice(0, loop.carried), ...kept.slice(end)]);
      return [
        ...pulled.slice(0, loop.carried),
        ...adjoints.slice(loop.carried).map((total, i) => S.add(total, pulled[end + i])),
        ...pulled.slice(loop.carried, end),
      ];
    },
  };
}
