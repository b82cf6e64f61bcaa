// A run's steps: a slider through time, the chosen step, and the figures over time.
import type { Status } from 'ductwave/inversion';
import type { VNode } from 'preact';
import type { Picture } from '../compute/picture.js';
import type { RunView } from '../state/run-view.js';
import { Facts, Html, Warnings } from './parts.js';
import { Figure, frameOf, isOnAxes, placeOf, pointUnder } from './picture.js';

const MEANINGS: Record<Status, string> = {
  ok: 'The fit is as close as the noise allows, and no rival was found.',
  misfit: 'No profile that was found explains these readings. Do not trust this step.',
  ambiguous: 'The readings do not settle the profile: others fit about as well.',
  'too-few-receivers': 'There are too few readings to find a profile from.',
  'not-converged': 'The search ran out of iterations. Do not trust this step.',
  failed: 'The field could not be computed.',
};

function OverTime({
  picture,
  position,
  view,
}: {
  readonly picture: Picture;
  readonly position: number;
  readonly view: RunView;
}): VNode {
  const [frame, now] = [frameOf(picture), { x: position, y: picture.y.values[0] }];
  return (
    <Figure picture={picture}>
      <div
        class="frame choose"
        style={frame}
        onClick={(event) => void view.chooseAt(pointUnder(picture, event).x)}
      />
      {isOnAxes(picture, now) && (
        <span
          class="cursor"
          style={{ left: placeOf(picture, now).left, top: frame.top, height: frame.height }}
        />
      )}
    </Figure>
  );
}

/** `notes` say how the run falls short of the whole, for its report. */
export function RunPanel({
  view,
  notes,
}: {
  readonly view: RunView;
  readonly notes: readonly string[];
}): VNode | null {
  const [{ first, end }, step, whole] = [view.held.value, view.step.value, view.whole.value];
  if (!step) return null;
  const timed = (pictures: readonly Picture[] = []): VNode[] =>
    pictures.map((picture) => (
      <OverTime key={picture.title} picture={picture} position={step.position} view={view} />
    ));
  const choose = (number: number): void => void (view.chosen.value = number < end - 1 ? number : undefined);
  return (
    <section aria-label="Results">
      <div class="scrubber">
        <input
          type="range"
          aria-label="Time step"
          aria-valuetext={`${step.label}, ${step.status}`}
          min={first}
          max={end - 1}
          value={view.chosen.value ?? end - 1}
          onInput={({ currentTarget }) => choose(currentTarget.valueAsNumber)}
        />
        <p role="status" aria-label="Step on show">
          Step {step.number + 1} of {end}, time {step.label}:{' '}
          <strong class={`badge ${step.status === 'ok' ? 'good' : 'bad'}`}>{step.status}</strong>
        </p>
      </div>
      <div class="headline">
        <Facts facts={[...step.facts, ...(whole?.facts ?? [])]} />
        <div class="buttons">
          <button type="button" onClick={() => void view.saveCsv()}>
            Save profiles (CSV)
          </button>
          <button type="button" onClick={() => void view.saveReport(notes)}>
            Save report
          </button>
        </div>
      </div>
      <p class="note">
        {MEANINGS[step.status]} {step.note}
      </p>
      <div class="figures thirds">
        {step.pictures.map((picture, i) => (
          <Figure key={i} picture={picture} />
        ))}
        {timed(whole?.fit)}
      </div>
      <Warnings warnings={step.warnings} title="Warnings at this step" />
      {step.sections.map((markup, i) => (
        <Html key={i} markup={markup} />
      ))}
      {whole && whole.overTime.length > 0 && (
        <>
          <h2>Over time</h2>
          <div class="figures">{timed(whole.overTime)}</div>
        </>
      )}
    </section>
  );
}
