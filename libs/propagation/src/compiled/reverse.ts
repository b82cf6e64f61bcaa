/** Reverse mode: the transpose of forward mode, for many seeds at once. */
import { type Complex, complex, dot, real } from 'ductwave/algebra';
import { hull, type Span } from '../discrete/linear.js';
import { type Medium, rowsReached } from '../discrete/route.js';
import { traverse } from '../discrete/traverse.js';
import {
  addSeeds,
  atStart,
  collectAir,
  newAdjoint,
  scaleRows,
  type Sensitivity,
  type Weights,
  weightsIn,
} from './adjoint.js';
import { rewind } from './checkpoints.js';
import { type GroundRule, groundRule } from './ground-rule.js';
import type { March } from './march.js';

const C = complex(real);
const GROUND_ROW: Span = { from: 0, to: 1 };

export interface ReverseRequest {
  /** The part of each profile's lattice to differentiate in. */
  readonly varied: readonly Span[];
  readonly variesStart: boolean;
  readonly variesGround: boolean;
  readonly seedCount: number;
  /** From the field at the receivers, `seedCount` sets of weights by receiver. */
  readonly seedsOf: (field: readonly Complex[]) => readonly ReadonlyMap<number, Complex>[];
  readonly tapeDoubles: number;
}

interface Setting {
  readonly medium: Medium;
  /** The rows that feel the varied air. */
  readonly span: Span;
  readonly weightAt: Weights;
  readonly ground?: GroundRule;
}

export function marchReverse(
  march: March,
  request: ReverseRequest,
): { field: Complex[]; sensitivities: Sensitivity[] } {
  const { problem, stepper } = march;
  const { varied, tapeDoubles } = request;
  const widest = hull(varied);
  const stepDoubles = Math.min(problem.grid.rows, widest.to - widest.from + 1) * stepper.slot;
  const runLength = Math.min(problem.steps.length, Math.max(1, Math.floor(tapeDoubles / stepDoubles)));
  const tape = stepper.heap.reserve(runLength * stepDoubles);
  const adjoints = Array.from({ length: request.seedCount }, () => newAdjoint(march, varied, stepDoubles));
  const blank = march.newField();
  const readings = Array<Complex>(problem.scene.receivers.length);
  let seeds: ReturnType<ReverseRequest['seedsOf']> | undefined;
  /** Of the field, and of the adjoints. */
  let [ahead, behind]: (Setting | undefined)[] = [];

  const settingOf = (medium: Medium): Setting => {
    march.enter(medium);
    return {
      medium,
      span: rowsReached(medium, varied, problem.grid.rows),
      weightAt: weightsIn(march, medium),
      ground: request.variesGround ? groundRule(march, medium) : undefined,
    };
  };

  /** Before the stepper takes up another medium. */
  const collect = ({ medium, span, weightAt }: Setting): void => {
    for (const adjoint of adjoints)
      if (adjoint.isLit) collectAir(march, adjoint, medium, span, weightAt, blank);
  };

  const reweigh = ({ weightAt }: Setting, next: Setting): void => {
    const ratio = C.div(weightAt(0), next.weightAt(0));
    for (const { field } of adjoints) scaleRows(march.rowsAt(field), GROUND_ROW, () => ratio);
  };

  const visitRun = (field: number, from: number, to: number): void => {
    const solutionsAt = (index: number): number => tape + (index - from) * stepDoubles;
    const rightSides: Complex[][] = [];
    traverse(problem, from, to, {
      ...march.stagesOf(field, readings),
      enter: (medium) => (ahead = settingOf(medium)),
      advance: (index) => {
        const { span, ground } = ahead as Setting;
        const step = (): void => stepper.advanceTaping(field, span, solutionsAt(index));
        if (ground) rightSides[index - from] = ground.rightSides(field, step);
        else step();
      },
    });
    const allSeeds = (seeds ??= request.seedsOf(readings));
    let hasStepped = false;
    traverse(problem, to, from, {
      enter: (medium) => {
        if (hasStepped) collect(behind as Setting);
        hasStepped = true;
        const setting = settingOf(medium);
        if (behind) reweigh(behind, setting);
        behind = setting;
      },
      read: (steps) =>
        adjoints.forEach((adjoint, i) =>
          addSeeds(march, adjoint, allSeeds[i], steps, (behind as Setting).weightAt),
        ),
      advance: (index) => {
        const { span, ground, medium } = behind as Setting;
        for (const adjoint of adjoints) {
          if (!adjoint.isLit) continue;
          const step = (): void =>
            stepper.advanceAdjoint(adjoint.field, span, solutionsAt(index), adjoint.products);
          if (!ground) step();
          else
            adjoint.impedances[medium.groundSection] = C.add(
              adjoint.impedances[medium.groundSection],
              dot(C, ground.transposed(adjoint.field, step), rightSides[index - from]),
            );
        }
      },
      screen: (screen) =>
        stepper.screen(
          screen,
          adjoints.map(({ field }) => field),
        ),
    });
    collect(behind as Setting);
  };

  rewind(march, { tapeDoubles, runLength, visitRun, readings });
  const first = behind as Setting;
  return {
    field: readings,
    sensitivities: adjoints.map((adjoint) => ({
      air: adjoint.air,
      impedances: adjoint.impedances,
      start: request.variesStart ? atStart(march, adjoint, first.weightAt) : undefined,
    })),
  };
}
