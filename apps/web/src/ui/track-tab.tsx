import type { VNode } from 'preact';
import type { Way } from '../compute/recovery.js';
import { files, scenario, settings } from '../state/project.js';
import { commandLineOf, FLAGS, type Option, type RunSettings } from '../state/settings.js';
import { isStale, progress, startRun, stopRun, view, type Progress } from '../state/tracking.js';
import { Choice, ErrorBox, Labelled, Warnings } from './parts.js';
import { RunPanel } from './run-panel.js';
import { ScenarioTextArea } from './scenario-editor.js';

const WAYS: readonly (readonly [Way, string])[] = [
  ['track', 'Track from the scenario’s air'],
  ['smooth', 'Track, then smooth'],
  ['invert', 'Invert each time on its own'],
];

const TYPED: readonly (readonly [Option, string, string])[] = [
  ['window', 'Step of a moving receiver', 'such as 1800'],
  ['windHeight', 'Buoy’s wind height (m)', '4.1'],
  ['airHeight', 'Buoy’s air height (m)', '3.7'],
  ['column', 'Columns of the readings', 'Alt=height_ft; …'],
  ['weatherColumn', 'Columns of the weather', 'T=temperature_c; …'],
];

const set = (change: Partial<RunSettings>): void => void (settings.value = { ...settings.value, ...change });

function FileChoice({
  label,
  option,
}: {
  readonly label: string;
  readonly option: 'readings' | 'weather' | 'truth';
}): VNode {
  const choices = [['', 'none'] as const, ...[...files.value.keys()].map((name) => [name, name] as const)];
  return (
    <Choice
      label={label}
      value={settings.value[option]}
      choices={choices}
      onChoose={(name) => set({ [option]: name })}
    />
  );
}

function progressText({ state, done, count }: Progress): string {
  const steps = `${done} of ${count} time steps`;
  const texts = {
    idle: settings.value.readings
      ? ''
      : 'Drop a file of readings on the page, or open an example that has one.',
    running: count > 0 ? `Working: ${steps}…` : 'Reading the files…',
    finished: `Finished: ${steps}.`,
    stopped: `Stopped after ${steps}.`,
    failed: count > 0 ? `Stopped by an error after ${steps}.` : '',
  };
  return texts[state];
}

export function TrackTab(): VNode {
  const { state, error, warnings, done, count } = progress.value;
  const [isRunning, hasReadings] = [state === 'running', settings.value.readings !== ''];
  return (
    <>
      <p>Find the air that explains what the receivers heard, at each time of a file of readings.</p>
      <div class="fields">
        <FileChoice label="Readings" option="readings" />
        <Choice label="Method" value={settings.value.way} choices={WAYS} onChoose={(way) => set({ way })} />
        <FileChoice label="Weather" option="weather" />
        <FileChoice label="True profiles" option="truth" />
        <div class="buttons">
          <button
            type="button"
            class="primary"
            disabled={!hasReadings && !isRunning}
            onClick={isRunning ? stopRun : () => void startRun()}
          >
            {isRunning ? 'Stop' : 'Run'}
          </button>
        </div>
      </div>
      <details>
        <summary>More options, and the scenario</summary>
        <div class="fields">
          {TYPED.map(([option, label, placeholder]) => (
            <Labelled key={option} label={`${label}, ${FLAGS[option]}`}>
              <input
                value={settings.value[option]}
                placeholder={placeholder}
                onInput={({ currentTarget }) => set({ [option]: currentTarget.value })}
              />
            </Labelled>
          ))}
        </div>
        <ScenarioTextArea />
      </details>
      <div class="headline">
        <p class="note">{hasReadings && <code>{commandLineOf(scenario.value.name, settings.value)}</code>}</p>
        <p role="status" aria-label="State of the run">
          {progressText(progress.value)}
        </p>
      </div>
      <ErrorBox text={error} />
      {view.value && isStale.value && (
        <p class="notice" role="status">
          These results are of {view.value.subject} as they were. The scenario, a file or an option has
          changed since: run again.
        </p>
      )}
      <Warnings warnings={warnings} />
      {view.value && (
        <RunPanel
          view={view.value}
          notes={state === 'finished' ? [] : [`The run has done only ${done} of its ${count} time steps.`]}
        />
      )}
    </>
  );
}
