// What the coverage and the tracking share: the examples, the files and the scenario.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { EXAMPLES } from '../state/examples.js';
import { notices } from '../state/notices.js';
import { isListWanted, openFiles, opening, useAs, USES, type Use } from '../state/opening.js';
import {
  earlierScenarios,
  example,
  files,
  openExample,
  removeFile,
  scenario,
  undo,
} from '../state/project.js';
import { download } from '../state/saving.js';
import { Choice } from './parts.js';

function FileRow({ name }: { readonly name: string }): VNode {
  const use = useRef<HTMLSelectElement>(null);
  return (
    <li>
      <span>{name}</span>
      <select ref={use} aria-label={`Use of ${name}`}>
        {Object.entries(USES).map(([key, text]) => (
          <option key={key} value={key}>
            as {text}
          </option>
        ))}
      </select>
      <button
        type="button"
        aria-label={`Use ${name}`}
        onClick={() => ((notices.value = []), void useAs(name, use.current?.value as Use))}
      >
        Use
      </button>
      <button type="button" aria-label={`Remove ${name}`} onClick={() => removeFile(name)}>
        Remove
      </button>
    </li>
  );
}

export function ProjectBar(): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const names = [...files.value.keys()];
  const onPick = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    void openFiles([...(currentTarget.files ?? [])]);
    // Or picking the same file again, once it is mended, would do nothing.
    currentTarget.value = '';
  };
  const chooseExample = (title: string): void => {
    notices.value = [];
    EXAMPLES.filter((each) => each.title === title).forEach(openExample);
  };
  return (
    <div class="project">
      <div class="fields">
        <Choice
          label="Example"
          value={example.value?.scenario.text === scenario.value.text ? example.value.title : undefined}
          choices={EXAMPLES.map(({ title }) => [title, title])}
          otherwise="your own scenario"
          onChoose={chooseExample}
        />
        <div class="buttons">
          <input ref={picker} type="file" multiple hidden onChange={onPick} />
          <button type="button" onClick={() => picker.current?.click()}>
            Open files…
          </button>
          <button type="button" onClick={() => download(scenario.value.name, scenario.value.text)}>
            Save scenario
          </button>
          <button
            type="button"
            aria-disabled={earlierScenarios.value.length === 0}
            onClick={() => ((notices.value = []), undo())}
          >
            Undo
          </button>
        </div>
      </div>
      <details
        open={isListWanted.value}
        onToggle={({ currentTarget }) => (isListWanted.value = currentTarget.open)}
      >
        <summary>
          {opening.value
            ? `Reading ${opening.value}…`
            : `Files (${names.length}). Drop more anywhere on the page.`}
        </summary>
        <ul class="files">
          {names.map((name) => (
            <FileRow key={name} name={name} />
          ))}
        </ul>
        <p class="note">
          Soundings, buoy weather, terrain, antenna patterns, readings and scenarios are read here, and go
          nowhere else. A saved scenario names its files, so keep them in its folder.
        </p>
      </details>
    </div>
  );
}
