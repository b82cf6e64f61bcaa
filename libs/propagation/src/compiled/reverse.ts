/** Reverse mode: the transpose of forward mode, for many seeds at once. */
import { type Complex, complex, dot, real } from 'ductwave/algebra';
import type { Medium } from '../discrete/route.js';
import {
  addSeeds,
  atStart,
  collectAir,
  newAdjoint,
  type Sensitivity,
  updateRow,
  weightsIn,
} from './adjoint.js';
import { rewind } from './checkpoints.js';
import { type GroundRule, groundRule } from './ground-rule.js';
import { type March, rowsOf } from './march.js';
import type { Span } from './stepper.js';

const C = complex(real);

export interface ReverseRequest {
  /** The part of the first profile's lattice to differentiate in. */
  readonly varied: Span;
  readonly variesStart: boolean;
  readonly variesGround: boolean;
  readonly seedCount: number;
  /** From the field at the receivers, `seedCount` sets of weights by receiver. */
  readonly seedsOf: (field: readonly Complex[]) => readonly ReadonlyMap<number, Complex>[];
  readonly tapeDoubles: number;
}

interface Setting {
  readonly medium: Medium;
  readonly span: Span;
  readonly weightAt: (row: number) => Complex;
  readonly ground?: GroundRule;
}

export const marchReverse = (
  march: March,
  request: ReverseRequest,
): { field: Complex[]; sensitivities: Sensitivity[] } =>
  march.stepper.heap.borrow(() => {
    const { problem, stepper } = march;
    const { varied, tapeDoubles } = request;
    const stepDoubles = Math.min(problem.grid.rows, varied.to - varied.from + 1) * stepper.slot;
    const runLength = Math.min(problem.steps.length, Math.max(1, Math.floor(tapeDoubles / stepDoubles)));
    const tape = stepper.heap.reserve(runLength * stepDoubles);
    const adjoints = Array.from({ length: request.seedCount }, () => newAdjoint(march, varied));
    const readings = Array<Complex>(problem.scene.receivers.length);
    let seeds: ReturnType<ReverseRequest['seedsOf']> | undefined;
    let behind: Setting | undefined;

    const settingOf = (medium: Medium, last?: Setting): Setting => {
      march.enter(medium);
      if (last?.medium === medium) return last;
      const ground = request.variesGround ? groundRule(march, medium) : undefined;
      return { medium, span: rowsOf(problem, medium, varied), weightAt: weightsIn(march, medium), ground };
    };

    const leave = ({ medium, weightAt }: Setting, next: Setting): void => {
      for (const adjoint of adjoints.filter(({ isLit }) => isLit)) {
        collectAir(march, adjoint, medium, varied, weightAt);
        updateRow(march, adjoint.field, 0, (value) => C.div(C.mul(value, weightAt(0)), next.weightAt(0)));
      }
    };

    const stepBack = (index: number, sources: number, rightSides?: readonly Complex[]): void => {
      const { medium, screen } = problem.steps[index];
      const setting = settingOf(medium, behind);
      if (behind && behind !== setting) leave(behind, setting);
      behind = setting;
      const allSeeds = (seeds ??= request.seedsOf(readings));
      adjoints.forEach((adjoint, i) => {
        addSeeds(march, adjoint, allSeeds[i], index + 1, setting.weightAt);
        if (!adjoint.isLit) return;
        const step = (): void => stepper.advanceAdjoint(adjoint.field, setting.span, sources, adjoint.sums);
        if (!setting.ground || !rightSides) return step();
        adjoint.impedance = C.add(
          adjoint.impedance,
          dot(C, setting.ground.transposed(adjoint.field, step), rightSides),
        );
      });
      if (screen)
        stepper.screen(
          screen,
          adjoints.map(({ field }) => field),
        );
    };

    const visitRun = (field: number, from: number, to: number): void => {
      const sourcesAt = (index: number): number => tape + (index - from) * stepDoubles;
      const rightSides: Complex[][] = [];
      let setting: Setting | undefined;
      for (let index = from; index < to; index++) {
        const { medium, screen } = problem.steps[index];
        const { span, ground } = (setting = settingOf(medium, setting));
        if (screen) stepper.screen(screen, [field]);
        const step = (): void => stepper.advanceKeeping(field, span, sourcesAt(index));
        if (ground) rightSides[index - from] = ground.rightSides(field, step);
        else step();
        march.record(field, index + 1, readings);
      }
      for (let index = to - 1; index >= from; index--)
        stepBack(index, sourcesAt(index), rightSides[index - from]);
    };

    rewind(march, {
      tapeDoubles,
      runLength,
      visitRun,
      arrived: (field, steps) => march.record(field, steps, readings),
    });
    const first = behind as Setting;
    leave(first, first);
    return {
      field: readings,
      sensitivities: adjoints.map((adjoint) => ({
        air: adjoint.air,
        impedance: adjoint.impedance,
        start: request.variesStart ? atStart(march, adjoint, first.weightAt) : undefined,
      })),
    };
  });
