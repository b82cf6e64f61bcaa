import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import type { Layer, Scenery } from '../compute/scenery.js';
import type { SimulationFile } from '../compute/simulation-files.js';
import { error, layer, scenery, stage, warnings } from '../state/coverage.js';
import { chosenExtent, heldView } from '../state/project.js';
import { isSaving, saveSimulation } from '../state/saving.js';
import { CoverageMap } from './coverage-map.js';
import { Handles } from './handles.js';
import { Choice, ErrorBox, Html, NumberInput, Warnings } from './parts.js';
import { Figure, Figures } from './picture.js';
import { ScenarioFields, ScenarioTextArea } from './scenario-editor.js';

const STAGES = { waiting: 'Computing…', rough: 'A rough first look. Sharpening…', fine: 'Up to date.' };

const SAVES: readonly (readonly [SimulationFile, string])[] = [
  ['receivers', 'Save receivers (CSV)'],
  ['map', 'Save map (CSV)'],
  ['report', 'Save report'],
];

function setExtent(key: 'reachM' | 'topM', value: number | undefined): void {
  const { [key]: _, ...other } = chosenExtent.value;
  batch(() => ([chosenExtent.value, heldView.value] = [value ? { ...other, [key]: value } : other, {}]));
}

function MapControls({ shown: { view, cells } }: { readonly shown: Scenery }): VNode {
  const { reachM, topM } = chosenExtent.value;
  const layers: (readonly [Layer, string])[] = [
    ['loss', 'Path loss'],
    ['factor', 'Propagation factor'],
    ...(cells.marginDb ? [['margin', 'Margin over the threshold'] as const] : []),
  ];
  return (
    <div class="fields">
      <Choice
        label="The map shows"
        value={layer.value}
        choices={layers}
        otherwise="Path loss"
        onChoose={(chosen) => (layer.value = chosen)}
      />
      <NumberInput
        label="Map range (km)"
        min={0.1}
        value={reachM && reachM / 1000}
        placeholder={String(view.reachM / 1000)}
        onEnter={(km) => setExtent('reachM', km && 1000 * km)}
      />
      <NumberInput
        label="Map height (m)"
        min={1}
        value={topM}
        placeholder={String(view.topM)}
        onEnter={(m) => setExtent('topM', m)}
      />
      <div class="buttons">
        {SAVES.map(([kind, text]) => (
          <button
            key={kind}
            type="button"
            aria-disabled={isSaving.value}
            onClick={() => void saveSimulation(kind, view)}
          >
            {text}
          </button>
        ))}
      </div>
    </div>
  );
}

export function CoverageTab(): VNode {
  const [shown, isBroken] = [scenery.value, error.value !== undefined];
  return (
    <>
      <div class="headline">
        <p id="how-to-drag">
          Drag the air, the antenna or a receiver. Or reach one with Tab, and use the arrow keys.
        </p>
        <p role="status" aria-label="State of the pictures">
          {isBroken ? 'Out of date.' : STAGES[stage.value]}
        </p>
      </div>
      <ErrorBox text={error.value} />
      {shown && (
        <div class={isBroken ? 'stale' : ''} inert={isBroken}>
          <div class="scene">
            <Figure
              picture={shown.air.picture}
              caption={<p>Where M falls with height, the air is a duct.</p>}
            >
              <Handles {...shown.air} />
            </Figure>
            <CoverageMap scenery={shown} />
          </div>
        </div>
      )}
      <ScenarioFields />
      {!isBroken && <Warnings warnings={warnings.value} />}
      {shown && !isBroken && <Figures pictures={shown.curves} />}
      {shown && <MapControls shown={shown} />}
      <ScenarioTextArea />
      {shown?.table && !isBroken && stage.value === 'fine' && (
        <section>
          <h2>At the receivers</h2>
          <Html markup={shown.table} />
        </section>
      )}
    </>
  );
}
