import * as E from 'fp-ts/lib/Either.js';
import { sampleOf } from '#internal/propagation';
import type { Status } from '../estimate.js';
import type { Model } from '../model/index.js';

const SHADOW_DB = -30;
/** Fewer numbers a step than this leave most of a free-form profile to the prior. */
const ENOUGH_NUMBERS = 8;
/** A shape with so few parameters is fixed aloft by its lower part. */
const FEW_PARAMETERS = 3;
const SEEN_OVER_HIGHEST = 1.25;
const FLAT_SHARE = 0.1;
const MOST_NAMED = 5;

export const STATUS_WARNINGS: Readonly<Record<Status, readonly string[]>> = {
  ok: [],
  misfit: [
    'No profile was found that fits the readings as closely as the noise allows. Check the receivers, the scenario and its snrDb.',
  ],
  ambiguous: [
    'Different profiles fit about equally well. More receivers, phases or a second frequency would tell them apart.',
  ],
  'too-few-receivers': ['Too few receivers reported to determine the profile.'],
  'not-converged': ['The fit was still moving when its iterations ran out.'],
  failed: ['The field could not be computed near this profile. Check the scenario with simulate.'],
};

export function receiverName({ scenario }: Model, receiver: number): string {
  const { rangeM, heightM } = scenario.receivers[receiver];
  return `at range ${rangeM} m, height ${heightM} m`;
}

function shadowWarnings(model: Model): string[] {
  const { receivers, source } = model.scenario;
  const signal = model.signal(model.unknowns.map(({ start }) => start));
  if (E.isLeft(signal)) return [];
  const factorDb = (receiver: number, frequency: number): number => {
    const field = signal.right[frequency * receivers.length + receiver];
    const sent = { ...source, frequencyHz: model.frequenciesHz[frequency] };
    return sampleOf(sent, receivers[receiver], field).propagationFactorDb;
  };
  const shaded = receivers
    .map((_, receiver) => receiver)
    .filter((receiver) =>
      model.frequenciesHz.every((_, frequency) => factorDb(receiver, frequency) < SHADOW_DB),
    );
  if (shaded.length === 0) return [];
  const names = shaded.slice(0, MOST_NAMED).map((receiver) => receiverName(model, receiver));
  return [
    `In the radio shadow under the scenario's profile, over ${-SHADOW_DB} dB below free space: ` +
      `${shaded.length} of ${receivers.length} receivers (${names.join('; ')}${shaded.length > MOST_NAMED ? '; …' : ''}). ` +
      'They will hear mostly noise unless a duct forms. Raise them or bring them nearer.',
  ];
}

function tooFewWarnings({ scenario, frequenciesHz, unknowns }: Model): string[] {
  const numbers = 2 * (scenario.receivers.length - 1) * frequenciesHz.length;
  if (numbers >= Math.min(ENOUGH_NUMBERS, unknowns.length + 1)) return [];
  return [
    `Too few receivers: with the source's gain and phase unknown, each step gives at most ${numbers} numbers ` +
      `for ${unknowns.length} unknowns. Add receivers or frequencies, or choose a family with fewer parameters.`,
  ];
}

/** Where the array's shape leaves a free-form profile less sure than sigma says. */
function blindSpotWarnings({ scenario, heightsM, profileUnknowns }: Model): string[] {
  if (profileUnknowns <= FEW_PARAMETERS || scenario.terrain) return [];
  const receiversM = scenario.receivers.map(({ heightM }) => heightM).sort((a, b) => a - b);
  const [lowestM, highestM, topM] = [
    receiversM[0],
    receiversM[receiversM.length - 1],
    heightsM[heightsM.length - 1],
  ];
  const seenM = Math.max(highestM, scenario.source.heightM);
  const unseenAir =
    `The top node, at ${topM} m, is well above the antenna and every receiver (${seenM} m at most). ` +
    'A layer in between is barely sensed, and would shift M below it by more than sigma. Lower the top node or raise a receiver.';
  const flatArray =
    'The receivers stand at about one height, which says little about how high a layer is: sigma may be too small. ' +
    'Spread them in height, or choose a named duct shape as the family.';
  return [
    ...(topM > SEEN_OVER_HIGHEST * seenM ? [unseenAir] : []),
    ...(highestM - lowestM < FLAT_SHARE * topM ? [flatArray] : []),
  ];
}

/** What can be said of a scenario before any reading. */
export const scenarioWarnings = (model: Model): string[] => [
  ...model.warnings,
  ...shadowWarnings(model),
  ...tooFewWarnings(model),
  ...blindSpotWarnings(model),
];
