// How each receiver is doing at one step of a run.
import type { FittedReading } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import { fixed, receiverText, section, table, type Fact, type Markup } from '#internal/report';
import type { Answer } from '../../../common/src/run.js';

/** A shape each, so that no colour is needed to tell them apart. */
const STATES = {
  heard: '● heard',
  floor: '▽ at its floor',
  aside: '✕ set aside as dead or wild',
  silent: '○ silent',
};

const heardAt = ({ heard, estimate }: Answer): readonly number[] =>
  heard ?? [...estimate.readings.map(({ receiver }) => receiver), ...estimate.setAside];

function stateOf(receiver: number, answer: Answer, readings: readonly FittedReading[]): keyof typeof STATES {
  if (!heardAt(answer).includes(receiver)) return 'silent';
  if (answer.estimate.setAside.includes(receiver)) return 'aside';
  return readings.length > 0 && readings.every(({ level }) => level?.isBound) ? 'floor' : 'heard';
}

/** At the last of `answers`. The earlier ones tell when a silent receiver was last heard. */
export function receiverStates(
  receivers: readonly Receiver[],
  answers: readonly Answer[],
): { readonly fact: Fact; readonly section: Markup } {
  const answer = answers[answers.length - 1];
  const lastHeard = new Map<number, Answer['label']>();
  for (let i = answers.length - 1; i >= 0 && lastHeard.size < receivers.length; i--)
    for (const receiver of heardAt(answers[i]))
      if (!lastHeard.has(receiver)) lastHeard.set(receiver, answers[i].label);
  const rows = receivers.map((place, receiver) => {
    const readings = answer.estimate.readings.filter((reading) => reading.receiver === receiver);
    const listed = (of: (reading: FittedReading) => number): string =>
      readings.map((each) => fixed(of(each), 1)).join(', ') || '–';
    return [
      receiverText(place),
      STATES[stateOf(receiver, answer, readings)],
      listed(({ measuredDb }) => measuredDb),
      listed(({ measuredDb, modelledDb }) => measuredDb - modelledDb),
      String(lastHeard.get(receiver) ?? '–'),
    ];
  });
  const inUse = rows.filter(([, state]) => state === STATES.heard || state === STATES.floor).length;
  return {
    fact: ['Receivers in use', `${inUse} of ${receivers.length}`],
    section: section(
      'Receivers',
      table({ columns: ['Receiver', 'Status', 'Measured (dB)', 'Over the model (dB)', 'Last heard'], rows }),
    ),
  };
}
