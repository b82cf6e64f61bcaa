import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { showTab, tab, tabs, type Tab } from '../state/layout.js';
import { notices } from '../state/notices.js';
import { openFiles } from '../state/opening.js';
import { CoverageTab } from './coverage-tab.js';
import { EngineTab } from './engine-tab.js';
import { LiveTab } from './live-tab.js';
import { ProjectBar } from './project-bar.js';
import { TrackTab } from './track-tab.js';

const PANELS: Record<Tab, { readonly title: string; readonly Panel: () => VNode }> = {
  live: { title: 'Live', Panel: LiveTab },
  coverage: { title: 'Coverage', Panel: CoverageTab },
  track: { title: 'Track', Panel: TrackTab },
  engine: { title: 'Engine', Panel: EngineTab },
};

function onTabKey({ key }: KeyboardEvent): void {
  const at = tabs.indexOf(tab.value);
  const index = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[key];
  const next = index === undefined ? undefined : tabs.at(index);
  if (!next) return;
  showTab(next);
  document.getElementById(`tab-${next}`)?.focus();
}

const Tabs = (): VNode => (
  <div role="tablist" onKeyDown={onTabKey}>
    {tabs.map((name) => (
      <button
        key={name}
        type="button"
        role="tab"
        id={`tab-${name}`}
        aria-selected={name === tab.value}
        aria-controls="panel"
        tabIndex={name === tab.value ? 0 : -1}
        onClick={() => showTab(name)}
      >
        {PANELS[name].title}
      </button>
    ))}
  </div>
);

function useDroppedFiles(): void {
  useEffect(() => {
    const holdsFiles = (event: DragEvent): boolean => Boolean(event.dataTransfer?.types.includes('Files'));
    document.ondragover = (event) => void (holdsFiles(event) && event.preventDefault());
    document.ondrop = (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      void openFiles([...(event.dataTransfer?.files ?? [])]);
    };
  }, []);
}

const Notices = (): VNode => (
  <div aria-live="polite" aria-label="Notices" role="log">
    {notices.value.map(({ text, isError }) => (
      <p key={text} class={isError ? 'error' : 'notice'}>
        {text}
      </p>
    ))}
  </div>
);

export function App(): VNode {
  useDroppedFiles();
  const { Panel } = PANELS[tab.value];
  return (
    <>
      <header>
        <h1>ductwave</h1>
        <Tabs />
      </header>
      <div id="panel" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
        {(tab.value === 'coverage' || tab.value === 'track') && <ProjectBar />}
        <Notices />
        <Panel />
      </div>
      <footer>
        Everything is computed on this machine, and nothing is sent anywhere. The method is that of M. S.
        Lytaev, Journal of Radio Electronics 2025 no. 3.
      </footer>
    </>
  );
}
