import type { VNode } from 'preact';
import { isLost, news, view } from '../state/live.js';
import { ErrorBox, Warnings } from './parts.js';
import { RunPanel } from './run-panel.js';

function stateText(): string {
  if (!news.value) return 'Asking the command…';
  const { isOver, ageMs } = news.value;
  if (isOver) return 'The run has finished.';
  if (isLost.value) return 'Out of touch.';
  return ageMs === undefined
    ? 'Waiting for the first step.'
    : `Running. The last step came ${Math.round(ageMs / 1000)} s ago.`;
}

export function LiveTab(): VNode {
  const [shown, { isOver = false, warnings = [] } = {}] = [view.value, news.value];
  const dropped = shown?.held.value.first ?? 0;
  const notes =
    dropped > 0
      ? [`The first ${dropped} steps are no longer held by the page. The command’s --out keeps every step.`]
      : [];
  return (
    <>
      <div class="headline">
        <p>{shown?.subject}</p>
        <p aria-label="State of the run" role="timer">
          {stateText()}
        </p>
      </div>
      {isLost.value && !isOver && (
        <ErrorBox text="The command no longer answers: see its terminal. These are the last steps that it sent. The page keeps trying." />
      )}
      {notes.map((note) => (
        <p key={note} class="note">
          {note}
        </p>
      ))}
      {shown && (
        <RunPanel view={shown} notes={[...notes, ...(isOver ? [] : ['The run had not finished.'])]} />
      )}
      <Warnings warnings={warnings.toReversed()} title="The command’s latest warnings" />
    </>
  );
}
