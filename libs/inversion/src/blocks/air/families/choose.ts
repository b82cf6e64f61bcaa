import { mAt } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import type { FamilySettings, ProfileFamily, Scenario } from '../../../scenario.js';
import { badScenario, unless } from '../../../failure.js';
import { nodesOf } from '../nodes.js';
import { last } from '../../../support/sequences.js';
import type { Vector } from '#internal/optimize';
import type { Result } from '../../../failure.js';
import { bSplineFamily, FEWEST_SPLINES } from './b-spline.js';
import { customFamily } from './custom.js';
import type { Frame } from './family.js';
import { fixedFamily } from './fixed.js';
import { linearFamily } from './linear.js';
import { modesFamily } from './modes.js';
import { namedFamily, reachOfShapeM } from './named.js';
import { networkFamily } from './network.js';

const MOST_TERMS = 200;

export const settingsOf = ({ inversion }: Scenario): FamilySettings =>
  inversion?.family ?? { type: 'linear' };

const countComplaint = (key: string, count: number | undefined, fewest: number): string | false =>
  count !== undefined &&
  !(Number.isInteger(count) && count >= fewest && count <= MOST_TERMS) &&
  `inversion.family.${key} is ${count}. Give a whole number from ${fewest} to ${MOST_TERMS}.`;

function familyOn(frame: Frame, scenario: Scenario): Result<ProfileFamily> {
  const settings = settingsOf(scenario);
  switch (settings.type) {
    case 'linear':
      return E.right(linearFamily(frame));
    case 'b-spline':
      return unless([countComplaint('count', settings.count, FEWEST_SPLINES)], () =>
        bSplineFamily(frame, settings.count),
      );
    case 'modes':
      return E.flatten(
        unless([countComplaint('count', settings.count, 1)], () =>
          modesFamily(frame, settings.profiles, settings.count),
        ),
      );
    case 'network':
      return unless([countComplaint('hiddenUnits', settings.hiddenUnits, 1)], () =>
        networkFamily(frame, settings.hiddenUnits),
      );
    case 'custom':
      return customFamily(frame, settings.family);
    case 'fixed':
      return E.right(fixedFamily(frame, scenario.profile));
    case 'evaporation':
    case 'surface':
    case 'surface-based':
    case 'elevated':
      return namedFamily(frame, settings.type, settings.bounds);
    default:
      return badScenario(
        'inversion.family has an unknown type. Choose from linear, b-spline, modes, evaporation, surface, ' +
          'surface-based, elevated, auto, network, custom and fixed.',
      );
  }
}

export function nodesFor(scenario: Scenario): Result<Vector> {
  const settings = settingsOf(scenario);
  switch (settings.type) {
    case 'custom':
      return E.right(settings.family.knotsM);
    case 'evaporation':
    case 'surface':
    case 'surface-based':
    case 'elevated':
      return nodesOf(scenario, reachOfShapeM(settings.type, settings.bounds));
    default:
      return nodesOf(scenario, 0);
  }
}

/** The family that the settings name, held at the scenario's M at its top. */
export const chooseFamily = (scenario: Scenario): Result<ProfileFamily> =>
  E.flatMap(nodesFor(scenario), (nodesM) =>
    familyOn({ nodesM, mAtTop: mAt(scenario.profile, last(nodesM)) }, scenario),
  );
