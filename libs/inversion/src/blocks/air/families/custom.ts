import { real } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import type { Parameter, ProfileFamily } from '../../../scenario.js';
import { startOf } from '../../bounds.js';
import { badScenario, unless } from '../../../failure.js';
import { heightsComplaint } from '../nodes.js';
import type { Result } from '../../../failure.js';
import { heldAtTop, type Frame } from './family.js';

const parameterComplaint = ({ name, start, scale, min, max }: Parameter): string | false =>
  !(min < max && min <= start && start <= max && Number.isFinite(start) && scale > 0 && scale < Infinity) &&
  `The family's parameter "${name}" needs min < max, a finite start between them and a finite scale above 0.`;

/** A user's own family, tried once at its start so that a mistake shows at once. */
export function customFamily(frame: Frame, family: ProfileFamily): Result<ProfileFamily> {
  const { parameters, knotsM } = family;
  const tried = E.tryCatch(() => family.m(real, startOf(parameters)), E.toError);
  if (E.isLeft(tried))
    return badScenario(`The family's function m failed at its start: ${tried.left.message}`);
  return unless(
    [
      heightsComplaint("The family's knotsM", knotsM),
      knotsM[0] !== 0 && "The family's knotsM must start at 0.",
      ...parameters.map(parameterComplaint),
      tried.right.length !== knotsM.length &&
        `The family's function m gave ${tried.right.length} values. Give one for each of the ${knotsM.length} knots.`,
      !tried.right.every(Number.isFinite) && "The family's function m must give finite numbers at its start.",
    ],
    () => heldAtTop(frame, family),
  );
}
